"""One file of routes for each topic."""

from onehop.api.routes import campaigns, insights, integration, keys, people, privacy, recruiting

# They are matched in this order, so the busiest come first.
ROUTERS = [
    recruiting.router,
    campaigns.router,
    people.router,
    privacy.router,
    insights.router,
    integration.router,
    keys.router,
]
