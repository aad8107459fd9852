"""One file of routes for each topic."""

from fastapi.routing import APIRoute

from onehop.api.routes import (
    campaigns,
    corrections,
    insights,
    integration,
    keys,
    outreach,
    people,
    privacy,
    recruit_page,
    recruiting,
)

# They are matched in this order, so the busiest come first.
ROUTERS = [
    recruiting.router,
    outreach.router,
    campaigns.router,
    people.router,
    corrections.router,
    recruit_page.router,
    privacy.router,
    insights.router,
    integration.router,
    keys.router,
]
ROUTES = [
    (method, route)
    for router in ROUTERS
    for route in router.routes
    if isinstance(route, APIRoute)
    for method in route.methods or ()
]
