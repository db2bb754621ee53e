using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Engine.Importing;

/// <summary>
/// What funds hold: by their TPT files, which give each line, or else by S.06.03, which gives categories.
/// </summary>
internal sealed class FundLookThrough(Filing filing, Settings settings, FaultList faults)
{
    private const string LeftOutMend = "State the fund's leverage and hedges in fund_holdings.csv";

    private readonly ILookup<string, ListRow> byLine = filing
        .List(Filing.Tripartite)
        .ToLookup(row => AssetList.BareCode(row.Text("1") ?? ""));
    private readonly ILookup<string, ListRow> byCategory = filing
        .List("S.06.03")
        .ToLookup(row => AssetList.BareCode(row.Text("C0010") ?? ""));
    private readonly HashSet<string> used = [];

    /// <summary>
    /// The template asks for coupons in per cent, and some files give fractions, none of which reaches 0.1.
    /// </summary>
    private readonly HashSet<string> filesInPerCent =
    [
        .. filing.List(Filing.Tripartite).Where(row => row.Number("33") >= 0.1).Select(row => row.Where.File),
    ];

    /// <summary>Each fund that is looked through, with its size as far as its lines tell it.</summary>
    public IEnumerable<(string Code, double Size)> Funds =>
        byCategory.Count > 0
            ? byCategory.Select(fund => (fund.Key, fund.Sum(row => row.Number("C0060") ?? 0)))
            : byLine.Select(fund => (fund.Key, fund.Sum(row => row.Number("24") ?? row.Number("26") ?? 0)));

    /// <summary>A fund's lines, with shares that add to 1. Empty if it is not looked through.</summary>
    /// <param name="value">The insurer's holding, in the unit of the lists.</param>
    public IReadOnlyList<ListedAsset> Lines(string fund, double value)
    {
        used.Add(fund);
        List<ListedAsset> lines = byLine.Contains(fund)
            ? [.. byLine[fund].Select(Line)]
            : [.. byCategory[fund].Select((row, place) => Category(row, place, value))];
        if (lines.RemoveAll(line => line.Class is null || line.Value < 0) > 0)
        {
            faults.Warn(
                Location.Unknown,
                "Derivatives and liabilities within funds are left out, so what they add to a fund's risk or take from it is not counted",
                LeftOutMend
            );
        }

        lines.RemoveAll(line => line.Value == 0);
        var total = lines.Sum(line => line.Value);
        if (total is > 0 and < 0.99)
        {
            lines.Add(new("Not looked through", AssetClass.EquityType2, 1 - total));
            total = 1;
        }

        return lines.ConvertAll(line => line with { Value = line.Value / total });
    }

    public void WarnOfUnused()
    {
        foreach (var fund in byLine.Concat(byCategory).Where(fund => !used.Contains(fund.Key)).Take(5))
        {
            faults.Warn(
                fund.First().Where,
                $"the fund {UserText.Quote(fund.Key)} is looked through, but the insurer holds no fund of that code",
                "Give it the code that S.06.02 has in C0040"
            );
        }
    }

    private ListedAsset Line(ListRow row, int place)
    {
        var name = $"{place + 1}. {row.Text("17") ?? row.Text("14")}".TrimEnd('.', ' ');
        var share = row.Number("26") ?? 0;
        if (CicCode.Parse(row.Text("12")) is not { } cic)
        {
            return new(name, AssetClass.EquityType2, share);
        }

        var currency = row.Text("21")?.ToUpperInvariant() ?? settings.Currency;
        var kind = cic.IsFund ? AssetClass.EquityType2 : cic.Class(row.Text("52")?.ToUpperInvariant(), currency);
        var line = new ListedAsset(name, cic.IsOutsideInvestments ? null : kind, share)
        {
            Currency = currency,
            Issuer = row.Text("50") ?? row.Text("47") ?? row.Text("49") ?? row.Text("46"),
            Rating = kind.IsDebt() || kind == AssetClass.Cash ? ListedAsset.RatingOfStep(row.Text("59")) : null,
        };
        var isFloating = row.Text("32") is { } rate && (Names.Same(rate, "floating") || Names.Same(rate, "variable"));

        var coupon = filesInPerCent.Contains(row.Where.File) ? row.Number("33") / 100 : row.Number("33");
        return new DebtTerms(row.Text("39"), row.Number("90"), Price: null)
        {
            IsFloating = isFloating,
            Coupon = coupon,
        }.ApplyTo(line, settings.ValuationDate);
    }

    private ListedAsset Category(ListRow row, int place, double value)
    {
        var category = (row.Text("C0030") ?? "").Split(' ', '-')[0].ToUpperInvariant();
        var country = row.Text("C0040")?.ToUpperInvariant();
        var isForeign =
            row.Text("C0050") is { } currency
            && (currency.StartsWith('2') || currency.Contains("foreign", StringComparison.OrdinalIgnoreCase));
        var foreignCurrency = settings.Currency == "USD" ? "EUR" : "USD";
        AssetClass? kind = category switch
        {
            "1" when !isForeign && (country is null || CicCode.IsEea(country)) => AssetClass.GovernmentBond,
            "1" => AssetClass.OtherSovereignBond,
            "2" or "5" or "8" => AssetClass.CorporateBond,
            "3L" => new CicCode(country ?? "XV", '3', '1').Class(country, settings.Currency),
            "6" => AssetClass.SeniorSecuritisation,
            "7" => AssetClass.Deposit,
            "9" => AssetClass.Property,
            [>= 'A' and <= 'F'] or "L" => null,
            _ => AssetClass.EquityType2,
        };
        var name = $"{place + 1}. Category {category} {country}".TrimEnd();
        var share = (row.Number("C0060") ?? 0) / value;
        var line = kind is { } known ? ListedAsset.Usual(name, known, share) : new(name, null, share);
        return line with { Currency = isForeign ? foreignCurrency : settings.Currency };
    }
}
