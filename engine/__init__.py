"""Self-similarly corrected Padé approximants (Gluzman and Yukalov, arXiv:1510.00404)."""
