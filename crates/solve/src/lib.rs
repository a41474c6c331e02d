//! The completion as clauses, and the search for its models and for answer sets.
