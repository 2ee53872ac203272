"""Listing and counting perfect matchings."""
