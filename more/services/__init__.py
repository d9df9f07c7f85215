"""The reasoning services other than classification, each reduced to runs of the pipeline over some added axioms."""
