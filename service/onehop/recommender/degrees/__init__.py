"""The population's degree law and size, learned from what recruits disclosed."""

from onehop.recommender.degrees.learned import LearnedDegrees, Population, learned_degrees

__all__ = ["LearnedDegrees", "Population", "learned_degrees"]
