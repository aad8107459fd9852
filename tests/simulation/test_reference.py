from tests.support.data import data_path
from tests.support.reference import compare


def test_the_papers_policies_agree_with_the_reference_on_enron():
    comparisons = list(compare(data_path("."), "email-Enron", budget=300, runs=12))
    assert len(comparisons) == 7 * 3
    assert [comparison for comparison in comparisons if abs(comparison.z) > 3.5] == []
