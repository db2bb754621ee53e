using Projection.Actuarial.Solvency.Rules;
using Projection.Engine.Templates;
using Projection.Modeling.Faults;

namespace Projection.Engine.Importing;

/// <summary>One line of business of a filing, in thousands.</summary>
/// <param name="Place">Its position, from 0, in the order that every template lists lines in.</param>
internal sealed record FiledLine(Filing Filing, int Place)
{
    public LineOfBusiness Line => BookByLine.Order[Place].Line;

    public string Path => $"{ImportDraft.Entity}/{Names.SnakeCase(Line)}";

    public string PremiumColumn => $"C{10 + (10 * Place):0000}";

    public string ProvisionColumn => $"C{20 + (10 * Place):0000}";

    public string McrRow => $"R{20 + (10 * Place):0000}";

    public double Written => Account("R0110", "R0120", "R0130");

    public double Earned => Account("R0210", "R0220", "R0230");

    public double Claims => Account("R0310", "R0320", "R0330");

    public double PremiumProvision => Provision("R0060");

    public double PremiumRecoverables => Provision("R0140");

    public double ClaimsProvision => Math.Round(Provision("R0160", "R0010") + ProvisionAdded, 6);

    public double ClaimsRecoverables => Math.Round(Provision("R0240", "R0050") + RecoverablesAdded, 6);

    /// <summary>Its part of what S.17.01 lacks to meet the balance sheet.</summary>
    private double ProvisionAdded { get; init; }

    private double RecoverablesAdded { get; init; }

    private bool IsWritten =>
        Written > 0
        || Earned > 0
        || ClaimsProvision != 0
        || PremiumProvision != 0
        || ClaimsRecoverables != 0
        || PremiumRecoverables != 0;

    public static IEnumerable<FiledLine> All(Filing filing) =>
        Enumerable.Range(0, BookByLine.Order.Length).Select(place => new FiledLine(filing, place));

    /// <summary>
    /// The lines with any premium or provision. Where their provisions miss the balance sheet's, their claims
    /// provisions take up the difference.
    /// </summary>
    public static FiledLine[] Reconciled(Filing filing, FaultList faults)
    {
        FiledLine[] lines = [.. All(filing).Where(line => line.IsWritten)];
        double Lacking(string sheetRows, double onSheet, string lineRows, double byLine) =>
            FilingChecks.Agree(
                new($"S.02.01 {sheetRows}", onSheet),
                new($"S.17.01 {lineRows}", byLine),
                filing.Locate("S.02.01", sheetRows[..5]),
                "The balance sheet is used, and the lines' claims provisions take up the difference",
                faults
            )
                ? 0
                : onSheet - byLine;

        var provisions = Lacking(
            "R0540 + R0580",
            filing.Sheet("R0530", "R0540", "R0570", "R0580"),
            "R0060 + R0160",
            lines.Sum(line => line.ClaimsProvision + line.PremiumProvision)
        );
        var recoverables = Lacking(
            "R0280",
            ImportedSheet.NonLifeRecoverables(filing),
            "R0140 + R0240",
            lines.Sum(line => line.ClaimsRecoverables + line.PremiumRecoverables)
        );
        var shares = Shares(lines);
        return
        [
            .. lines.Zip(shares, (line, share) =>
                line with
                {
                    ProvisionAdded = share * provisions,
                    RecoverablesAdded = share * recoverables,
                }
            ),
        ];
    }

    /// <summary>The sum of some of its rows in S.05.01.</summary>
    public double Account(params string[] rows) => Filing.Sum("S.05.01", PremiumColumn, rows);

    /// <summary>The sum of some of its rows in S.17.01.</summary>
    public double Provision(params string[] rows) => Filing.Sum("S.17.01", ProvisionColumn, rows);

    /// <summary>By claims provisions, else by the provisions of the MCR, else by claims, else evenly.</summary>
    private static double[] Shares(FiledLine[] lines)
    {
        Func<FiledLine, double>[] keys =
        [
            line => line.ClaimsProvision,
            line => line.Filing.Sum("S.28.01", "C0020", line.McrRow),
            line => line.Claims,
        ];
        var key = Array.Find(keys, candidate => lines.Any(line => candidate(line) > 0)) ?? (_ => 1);
        var total = lines.Sum(line => Math.Max(0, key(line)));
        return Array.ConvertAll(lines, line => Math.Max(0, key(line)) / total);
    }
}
