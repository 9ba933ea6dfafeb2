"""Scripts that write the generated files of the repository. `make generated` runs them all."""
