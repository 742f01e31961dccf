"""The formats of a template."""

from greenkb.sheets.templates import csv_template, yaml_template
from greenkb.sheets.workbook import workbook_template

TEMPLATES = {"yaml": yaml_template, "xlsx": workbook_template, "csv": csv_template}
