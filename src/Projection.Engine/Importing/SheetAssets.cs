using Projection.Actuarial.Solvency.Market;

namespace Projection.Engine.Importing;

/// <summary>The investments as the balance sheet gives them, by class.</summary>
internal static class SheetAssets
{
    public const string Funds = "Funds";

    private static readonly (string Row, string Name, AssetClass Class)[] Classes =
    [
        ("R0060", "Property for own use", AssetClass.Property),
        ("R0080", "Property", AssetClass.Property),
        ("R0090", "Related undertakings", AssetClass.StrategicEquityType2),
        ("R0110", "Listed equities", AssetClass.EquityType1),
        ("R0120", "Unlisted equities", AssetClass.EquityType2),
        ("R0100", "Equities", AssetClass.EquityType1),
        ("R0140", "Government bonds", AssetClass.GovernmentBond),
        ("R0150", "Corporate bonds", AssetClass.CorporateBond),
        ("R0160", "Structured notes", AssetClass.CorporateBond),
        ("R0170", "Collateralised securities", AssetClass.CorporateBond),
        ("R0130", "Bonds", AssetClass.CorporateBond),
        ("R0180", Funds, AssetClass.EquityType2),
        ("R0200", "Deposits", AssetClass.Deposit),
        ("R0210", "Other investments", AssetClass.EquityType2),
        ("R0240", "Loans on policies", AssetClass.CorporateBond),
        ("R0250", "Mortgages to individuals", AssetClass.Mortgage),
        ("R0260", "Other loans", AssetClass.CorporateBond),
        ("R0230", "Loans and mortgages", AssetClass.CorporateBond),
        ("R0410", "Cash", AssetClass.Cash),
    ];

    /// <summary>A subtotal counts only for what its rows leave of it.</summary>
    private static readonly Dictionary<string, string[]> Subtotals = new()
    {
        ["R0100"] = ["R0110", "R0120"],
        ["R0130"] = ["R0140", "R0150", "R0160", "R0170"],
        ["R0230"] = ["R0240", "R0250", "R0260"],
    };

    /// <summary>With the rows that are negative, which become no holding.</summary>
    public static double Total(Filing filing) =>
        Classes.Sum(item =>
            Subtotals.TryGetValue(item.Row, out var parts)
                ? Math.Max(0, filing.Sheet(item.Row) - filing.Sheet(parts))
                : filing.Sheet(item.Row)
        );

    public static List<ListedAsset> Read(Filing filing)
    {
        var assets = new List<ListedAsset>();
        foreach (var (row, name, kind) in Classes)
        {
            double In(string column) =>
                filing.Sum("S.02.01", column, row)
                - filing.Sum("S.02.01", column, Subtotals.GetValueOrDefault(row, []));

            var value = Math.Round(In("C0010"), 6);
            var isRounding = Subtotals.ContainsKey(row) && value <= 2 && value < filing.Sheet(row);
            if (value > 0 && !isRounding)
            {
                var asset = ListedAsset.Usual(name, kind, value) with
                {
                    Note = $"S.02.01 {row}",
                    BookRatio = In("C0020") > 0 ? In("C0020") / value : null,
                };
                assets.Add(Completed(asset, row));
            }
        }

        return assets;
    }

    /// <summary>A fund of listed equities and of corporate bonds.</summary>
    public static ListedAsset Mixed(ListedAsset fund, double equityShare)
    {
        ListedAsset[] lines =
        [
            ListedAsset.Usual("Equities", AssetClass.EquityType1, equityShare),
            ListedAsset.Usual("Bonds", AssetClass.CorporateBond, Math.Round(1 - equityShare, 6)),
        ];
        return fund with { Class = null, Lines = Array.FindAll(lines, line => line.Value > 0) };
    }

    private static ListedAsset Completed(ListedAsset asset, string row) =>
        row switch
        {
            "R0180" => Mixed(asset, 0.5),
            "R0230" or "R0240" or "R0260" => asset with { Rating = null, Duration = 2, HasGuessedDuration = false },
            _ => asset,
        };
}
