"""Seeds, holds, outcomes and invitations; taking and withdrawing reports."""
