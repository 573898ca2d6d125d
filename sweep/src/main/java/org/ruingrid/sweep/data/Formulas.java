package org.ruingrid.sweep.data;

/** Watches a workbook's formulas for values that no spreadsheet program has calculated. */
final class Formulas {
  private static final String REMEDY = "open the workbook in a spreadsheet program and save it";

  private final FileOptions options;
  private final Findings.Rows zeros = new Findings.Rows();
  private boolean hasOtherResult;

  Formulas(FileOptions options) {
    this.options = options;
  }

  void observe(Sheet.Row row, Sheet.Cell cell) {
    if (cell.kind() == Sheet.Kind.UNSAVED) {
      throw options.problem(
          row.number(),
          "row "
              + row.number()
              + " has a formula with no saved value; "
              + REMEDY
              + ", or add 'skip_rows: ["
              + row.number()
              + "]' beside 'file'");
    }
    if (cell.kind() == Sheet.Kind.RESULT) {
      if (Double.parseDouble(cell.text()) != 0) {
        hasOtherResult = true;
      } else if (!options.keptRows().contains(row.number())) {
        zeros.add(row.number());
      }
    }
  }

  void finish(Sheet sheet, Findings findings) {
    if (zeros.count() == 0 || (sheet.isCalculated() && hasOtherResult)) {
      return;
    }
    String doubt =
        zeros
            + ": a formula gives 0, which a program may have saved without calculating; "
            + REMEDY
            + ", or add 'keep_rows: ["
            + zeros.first()
            + "]' beside 'file' if 0 is right";
    if (!sheet.isCalculated() && !hasOtherResult) {
      throw options.problem(zeros.first(), doubt);
    }
    findings.warn(zeros.first(), doubt);
  }
}
