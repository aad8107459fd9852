"""Generated requests get no 5xx, and no answer that the OpenAPI description does not allow."""

import os
import subprocess
import sys

from onehop.campaigns.integration import webhooks
from tests.support.campaigns import Driver
from tests.support.servers import ADMIN_KEY, serving

# No schema can say which regions exist or which files are readable, and an erased person's id
# goes on leading to a nameless record.
UNSUITABLE_CHECKS = "positive_data_acceptance,use_after_free"


def test_the_api_keeps_to_its_description(database_url, tmp_path, monkeypatch):
    # A generated webhook URL could be anyone's address. This way none leads anywhere.
    monkeypatch.setattr(webhooks, "addresses_of", lambda host, resolver: [])
    with serving(database_url, anonymous_rate_limit=1e6) as server, server.client() as client:
        campaign = Driver(client, budget=10_000, policy="adaptive", outreach=True)
        campaign.report(list(range(50)), person="a")
        offer = campaign.ask()
        real = {
            "campaign_id": campaign.id,
            "recommendation_id": offer.id,
            "person_id": campaign.find("49").id,
            "webhook_id": campaign.add_webhook("https://unresolved.example").id,
        }
        pinned = "".join(f'"path.{name}" = "{value}"\n' for name, value in real.items())
        (tmp_path / "schemathesis.toml").write_text(
            f"[parameters]\n{pinned}"
            '[[operations]]\ninclude-operation-id = "delete_campaign"\n'
            f'parameters = {{ "path.campaign_id" = "{Driver(client).id}" }}\n'
            '[[operations]]\ninclude-operation-id = "revoke_key"\n'
            f'parameters = {{ "path.key_id" = "{client.create_key("admin").id}" }}\n'
        )
        options = {
            "checks": "all",
            "exclude-checks": UNSUITABLE_CHECKS,
            "header": f"Authorization: Bearer {ADMIN_KEY}",
            "max-examples": os.environ.get("ONEHOP_TEST_EXAMPLES", "5"),
            "suppress-health-check": "all",
            "seed": 1,
            # The coverage phase is slow, and tries the validation, which no database changes.
            "phases": "examples,fuzzing,stateful" + ",coverage" * database_url.startswith("sqlite"),
        }
        command = [sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/openapi.json"]
        command += [f"--{name}={value}" for name, value in options.items()]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-6000:] + done.stderr
