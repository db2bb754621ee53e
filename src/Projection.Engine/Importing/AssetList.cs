using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Engine.Importing;

/// <summary>Turns the list of assets, S.06.02, into holdings in the unit of that list.</summary>
internal sealed class AssetList(Filing filing, Settings settings, FundLookThrough funds, FaultList faults)
{
    private readonly List<ListedAsset> doubtful = [];
    private readonly List<ListedAsset> opaque = [];

    /// <summary>The positions that are negative, which become other liabilities.</summary>
    public double Overdrawn { get; private set; }

    /// <summary>The code without the name of its scheme, such as ISIN.</summary>
    public static string BareCode(string code) => code[(code.LastIndexOf('/') + 1)..].Trim().ToUpperInvariant();

    public List<ListedAsset> Read()
    {
        var rows = filing.List("S.06.02");
        var descriptions = new Dictionary<string, ListRow>();
        foreach (var row in rows.Where(row => row.Text("C0290") is not null))
        {
            descriptions.TryAdd(row.Text("C0040") ?? "", row);
        }

        var assets = new List<ListedAsset>();
        foreach (
            var positions in rows.Where(row => row.Number("C0170") is not null).GroupBy(row => row.Text("C0040") ?? "")
        )
        {
            var described = descriptions.GetValueOrDefault(positions.Key);
            if (positions.Key.Length == 0 || CicCode.Parse(described?.Text("C0290")) is not { } cic)
            {
                faults.Error(
                    (described ?? positions.First()).Where,
                    $"the asset {UserText.Quote(positions.Key)} of S.06.02 needs a code (C0040) and a CIC of four characters (C0290)",
                    "Give both tables of the template"
                );
            }
            else if (!cic.IsOutsideInvestments)
            {
                var value = positions.Sum(row => row.Number("C0170") ?? 0);
                Overdrawn += Math.Max(0, -value);
                assets.AddRange(
                    value > 0 ? [Asset(described!, cic, value, positions.Sum(row => row.Number("C0140") ?? 0))] : []
                );
            }
        }

        faults.ThrowIfErrors();
        Warn(
            doubtful,
            "are structured notes or collateralised securities, and are taken as corporate bonds and as senior securitisations that are not STS",
            "Correct their class in holdings.csv"
        );
        Warn(
            opaque,
            "are funds with no look-through, and are taken to hold what their CIC suggests, or else type 2 equity",
            "Add S.06.03 or their TPT files"
        );
        Warn(
            assets.FindAll(asset => asset.Class == AssetClass.RegionalGovernmentBond),
            "are regional or local debt, and are charged as that of authorities that Regulation 2015/2011 does not list",
            "Make those that it lists government_bond"
        );
        return assets;
    }

    /// <summary>
    /// The numbers of these options have changed between versions, so only their English labels count.
    /// </summary>
    private static AssetClass Refined(AssetClass kind, ListRow row)
    {
        var participation = Names.Fold(row.Text("C0310") ?? "");
        var isStrategic =
            participation.Contains("strategic", StringComparison.Ordinal)
            && !participation.Contains(Names.Fold("non strategic"), StringComparison.Ordinal);
        var infrastructure = Names.Fold(row.Text("C0300") ?? "");
        var qualifies =
            infrastructure.Contains("qualifying", StringComparison.Ordinal)
            && !infrastructure.Contains(Names.Fold("non qualifying"), StringComparison.Ordinal);
        var isCorporate = infrastructure.Contains("corporate", StringComparison.Ordinal);
        return kind switch
        {
            AssetClass.EquityType1 when isStrategic => AssetClass.StrategicEquityType1,
            AssetClass.EquityType2 when isStrategic => AssetClass.StrategicEquityType2,
            AssetClass.EquityType1 or AssetClass.EquityType2 when qualifies => isCorporate
                ? AssetClass.InfrastructureCorporateEquity
                : AssetClass.InfrastructureEquity,
            AssetClass.CorporateBond when qualifies => isCorporate
                ? AssetClass.InfrastructureCorporateBond
                : AssetClass.InfrastructureBond,
            _ => kind,
        };
    }

    private ListedAsset Asset(ListRow row, CicCode cic, double value, double nominal)
    {
        var code = row.Text("C0040")!;
        var name = row.Text("C0190") is { } title ? $"{title} ({code})" : code;
        var currency = row.Text("C0280")?.ToUpperInvariant() ?? settings.Currency;
        var kind = cic.Class(row.Text("C0270")?.ToUpperInvariant(), currency);
        var asset = new ListedAsset(name, cic.IsFund ? null : Refined(kind, row), value)
        {
            Currency = currency == settings.Currency ? null : currency,
            Note = $"S.06.02, CIC {row.Text("C0290")}",
        };
        if (cic.IsFund)
        {
            var lines = funds.Lines(BareCode(code), value);
            if (lines.Count == 0)
            {
                opaque.Add(asset);
            }

            return asset with
            {
                Lines =
                    lines.Count > 0
                        ? lines
                        : [ListedAsset.Usual("As its CIC suggests", kind, 1) with { Rating = null }],
            };
        }

        if (cic.IsDoubtful)
        {
            doubtful.Add(asset);
        }

        asset = asset with
        {
            Issuer =
                kind == AssetClass.Property
                    ? code
                    : row.Text("C0250") ?? row.Text("C0210") ?? row.Text("C0240") ?? row.Text("C0200"),
            Rating = kind.IsDebt() || kind == AssetClass.Cash ? ListedAsset.RatingOfStep(row.Text("C0340")) : null,
        };
        return new DebtTerms(row.Text("C0390"), row.Number("C0360"), nominal > 0 ? value / nominal : null).ApplyTo(
            asset,
            settings.ValuationDate
        );
    }

    private void Warn(List<ListedAsset> assets, string cause, string mend)
    {
        if (assets.Count > 0)
        {
            faults.Warn(
                Location.Unknown,
                $"{assets.Count:N0} asset(s) of S.06.02, such as {UserText.Quote(assets.MaxBy(asset => asset.Value)!.Name)}, {cause}",
                mend
            );
        }
    }
}
