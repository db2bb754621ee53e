using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Importing;

/// <summary>
/// The investments of a filing: its list of assets where it has one, and else the classes of its balance sheet.
/// </summary>
internal sealed class ImportedAssets
{
    /// <summary>Trials on a longer list use its totals by class, rating and currency.</summary>
    private const int LongestTried = 200;

    public ImportedAssets(Filing filing, Settings settings, FaultList faults)
    {
        var byClass = SheetAssets.Read(filing);
        var funds = new FundLookThrough(filing, settings, faults);
        var list = new AssetList(filing, settings, funds, faults);
        var listed = list.Read();
        IsListed = listed.Count > 0;
        All = IsListed
            ? Reconciled(listed, list.Overdrawn, byClass, filing, faults)
            : WithFunds(byClass, funds, faults);
        funds.WarnOfUnused();
    }

    public bool IsListed { get; }

    public List<ListedAsset> All { get; }

    /// <summary>That of the bonds of which the filing gives none.</summary>
    public double BondDuration { get; set; } = ListedAsset.UsualDuration;

    /// <summary>The funds of the balance sheet, if nothing says what they hold.</summary>
    public ListedAsset? UnknownFunds => All.Find(asset => asset is { Name: SheetAssets.Funds, Class: null });

    public static Model Holding(Model model, IReadOnlyList<ListedAsset> assets) =>
        model
            .With(TableKinds.Holdings, [.. assets.Select(asset => asset.AsHolding())])
            .With(
                TableKinds.FundHoldings,
                [.. assets.SelectMany(fund => fund.Lines.Select(line => line.AsLineOf(fund.Name)))]
            );

    public bool Holds(Func<AssetClass, bool> isWanted) =>
        All.Exists(asset =>
            asset.Class is { } kind ? isWanted(kind) : asset.Lines.Any(line => isWanted(line.Class!.Value))
        );

    /// <summary>Few enough lines to be projected many times.</summary>
    public IReadOnlyList<ListedAsset> ForTrials() =>
        All.Sum(asset => 1 + asset.Lines.Count) <= LongestTried
            ? All
            :
            [
                .. All.SelectMany(asset => asset.LookedThrough())
                    .GroupBy(asset => (asset.Class, asset.Rating, asset.Currency))
                    .Select((alike, place) => Total([.. alike], place)),
            ];

    private static ListedAsset Total(ListedAsset[] alike, int place)
    {
        var value = alike.Sum(asset => asset.Value);
        var duration = alike[0].Duration is null ? null : alike.Sum(asset => asset.Value * asset.Duration) / value;
        return new($"Line {place}", alike[0].Class, value)
        {
            Rating = alike[0].Rating,
            Currency = alike[0].Currency,
            Duration = duration,
        };
    }

    /// <summary>
    /// The list in thousands, and at the balance sheet's total. A list is in units even where the other templates are
    /// not.
    /// </summary>
    private static List<ListedAsset> Reconciled(
        List<ListedAsset> listed,
        double overdrawn,
        List<ListedAsset> byClass,
        Filing filing,
        FaultList faults
    )
    {
        var onSheet = SheetAssets.Total(filing);
        var asRead = listed.Sum(asset => asset.Value) - overdrawn;
        var unit =
            onSheet > 0 && asRead > 0
                ? Math.Pow(1000, Math.Clamp(Math.Round(Math.Log(onSheet / asRead, 1000)), -1, 1))
                : 1;
        var isShort = unit * asRead < onSheet;
        var outcome = isShort
            ? "The balance sheet's classes make up the rest"
            : "Every asset is scaled to the balance sheet";
        var agrees = FilingChecks.Agree(
            new("the sum of S.06.02 C0170", unit * asRead),
            new("that of the investments, loans, property and cash of S.02.01", onSheet),
            filing.List("S.06.02")[0].Where,
            outcome,
            faults
        );
        var scale = agrees || isShort ? unit : onSheet / asRead;
        var assets = listed
            .ConvertAll(asset => asset with { Value = Math.Round(scale * asset.Value, 6) })
            .FindAll(asset => asset.Value > 0);
        if (!agrees && isShort)
        {
            assets.AddRange(Unlisted(assets, byClass, onSheet - (unit * asRead)));
        }

        return assets;
    }

    /// <summary>What the list lacks, in the classes where it lacks it.</summary>
    private static IEnumerable<ListedAsset> Unlisted(
        List<ListedAsset> listed,
        List<ListedAsset> byClass,
        double lacking
    )
    {
        static AssetClass? Family(ListedAsset asset) =>
            asset.Class switch
            {
                { } kind when kind.IsEquity() => AssetClass.EquityType1,
                { } kind when kind.IsSovereign() => AssetClass.GovernmentBond,
                { } kind when kind.IsPrivateBond() => AssetClass.CorporateBond,
                _ => asset.Class,
            };

        var held = listed.ToLookup(Family, asset => asset.Value);
        var shortfalls = byClass
            .GroupBy(Family)
            .Select(family =>
                family.MaxBy(asset => asset.Value)! with
                {
                    Value = family.Sum(asset => asset.Value) - held[family.Key].Sum(),
                }
            )
            .Where(asset => asset.Value > 0)
            .ToList();
        var scale = lacking / shortfalls.Sum(asset => asset.Value);
        return shortfalls.Select(asset =>
            asset with
            {
                Name = $"{asset.Name}, not in the list",
                Value = Math.Round(scale * asset.Value, 6),
            }
        );
    }

    /// <summary>With no list, the funds that are looked through share the balance sheet's by their sizes.</summary>
    private static List<ListedAsset> WithFunds(List<ListedAsset> byClass, FundLookThrough funds, FaultList faults)
    {
        var known = funds.Funds.Where(fund => fund.Size > 0).ToList();
        if (known.Count == 0 || byClass.Find(asset => asset.Class is null) is not { } all)
        {
            return byClass;
        }

        faults.Warn(
            Location.Unknown,
            "No list of assets (S.06.02) says how much of each fund is held, so those that are looked through share all of S.02.01 R0180 by their sizes",
            "Add S.06.02, or correct holdings.csv"
        );
        var total = known.Sum(fund => fund.Size);
        var lookedThrough = known.Select(fund =>
            all with
            {
                Name = $"Fund {fund.Code}",
                Value = Math.Round(all.Value * fund.Size / total, 6),
                Lines = funds.Lines(fund.Code, fund.Size),
            }
        );
        return [.. byClass.Where(asset => asset.Class is not null), .. lookedThrough];
    }
}
