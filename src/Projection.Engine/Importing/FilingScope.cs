using Projection.Modeling.Faults;

namespace Projection.Engine.Importing;

/// <summary>Refuses the filings that cannot become a model.</summary>
internal static class FilingScope
{
    private static readonly (string Code, string Title)[] Needed =
    [
        ("S.02.01", "the balance sheet"),
        ("S.05.01", "premiums, claims and expenses"),
        ("S.23.01", "own funds"),
        ("S.25.01", "the SCR of the standard formula"),
    ];

    private static readonly string[] OfInternalModels = ["S.25.02", "S.25.03", "S.25.05"];

    private static readonly string[] OfGroups = ["S.23.01.04", "S.23.01.22", "S.25.01.04", "S.25.01.22", "S.32.01"];

    /// <exception cref="InputException">
    /// A template is missing, or the undertaking is of a kind that is not imported.
    /// </exception>
    public static void Require(Filing filing)
    {
        var faults = new FaultList();
        var ofInternalModel = Array.Find(OfInternalModels, code =>
            filing.Has(code) || (filing.Unit is not null && filing.Variants.Contains(code))
        );
        if (ofInternalModel is not null)
        {
            faults.Error(
                Location.Unknown,
                $"{ofInternalModel} is the template of an internal model, and only the standard formula is imported",
                "Write the model by hand, and enter its charges"
            );
        }

        if (MarkOfGroup(filing) is { } mark)
        {
            faults.Error(
                Location.Unknown,
                $"{mark} shows that these are the templates of a group, which are not imported",
                "Import each insurer's own, and join them with participations"
            );
        }

        RefuseLife(filing, faults);
        faults.ThrowIfErrors();
        foreach (var (code, title) in Needed.Where(template => !filing.Has(template.Code)))
        {
            faults.Error(
                Location.Unknown,
                $"The files give no figure of {code} ({title})",
                "Add that template, as a sheet with its row codes or as cells in a CSV file"
            );
        }

        faults.ThrowIfErrors();
        if (!FiledLine.All(filing).Any(line => line.Written > 0 || line.Earned > 0 || line.ClaimsProvision != 0))
        {
            throw new InputException(
                Location.Unknown,
                "No line of business has a premium in S.05.01 or a provision in S.17.01",
                "Give these templates with a column for each line"
            );
        }
    }

    private static string? MarkOfGroup(Filing filing) =>
        filing.Sum("S.23.01", "C0010", "R0680") != 0
            ? "The group SCR in S.23.01 R0680"
            : filing.Variants.FirstOrDefault(variant =>
                Array.Exists(OfGroups, code => variant.StartsWith(code, StringComparison.Ordinal))
            );

    private static void RefuseLife(Filing filing, FaultList faults)
    {
        if (filing.Sheet("R0690") != 0 || filing.Sheet("R0220") != 0)
        {
            faults.Error(
                filing.Locate("S.02.01", "R0690"),
                "S.02.01 R0690 or R0220 shows unit-linked life business, which is not imported",
                "Import a non-life insurer"
            );
        }

        var lifeCells = filing
            .Figures("S.12.01")
            .Concat(
                filing
                    .Figures("S.05.01")
                    .Where(cell =>
                        string.CompareOrdinal(cell.Row, "R1410") >= 0 && string.CompareOrdinal(cell.Row, "R2500") < 0
                    )
            )
            .ToList();
        var ofOtherLife = lifeCells.FindAll(cell => !IsOfAnnuitiesOrTotal(cell));
        if (ofOtherLife is [var first, ..])
        {
            faults.Error(
                filing.Cells[first].Where,
                $"{first} shows life business other than annuities from non-life claims, which is not imported",
                "Import a non-life insurer, and state life business by hand"
            );
        }
        else if (lifeCells.Count == 0 && filing.Sheet("R0600") + filing.Sheet("R0630", "R0670") != 0)
        {
            faults.Error(
                filing.Locate("S.02.01", "R0600"),
                "S.02.01 R0600 holds life provisions, and of life business only annuities from non-life claims are imported",
                "If that is what they are, add S.12.01, which shows it"
            );
        }
    }

    private static bool IsOfAnnuitiesOrTotal(CellCode cell) =>
        cell.Template == "S.12.01"
            ? cell.Column is "C0090" or "C0150" or "C0190" or "C0210"
            : cell.Column is "C0250" or "C0260" or "C0300";
}
