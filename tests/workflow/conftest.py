from tests.workflow.fixtures import finished, issued, quick, template

__all__ = ["finished", "issued", "quick", "template"]
