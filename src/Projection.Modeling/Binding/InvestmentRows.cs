using Projection.Actuarial.Assets;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>
/// Reads the rows of holdings, of derivatives and of the currencies that they match, and checks them.
/// </summary>
internal sealed class InvestmentRows(Settings settings, FaultList faults)
{
    private const int LongestTerm = 100;
    private const double Rounding = 1e-9;

    /// <summary>The years from the valuation date to the end of a day.</summary>
    public static double? YearsTo(DateOnly? day, Settings settings) =>
        day is { } date
            ? date.Year
                - 1
                - settings.OpeningYear
                + ((double)date.DayOfYear / new DateOnly(date.Year, 12, 31).DayOfYear)
            : null;

    public Holding Holding(TableRow row)
    {
        var holding = new Holding
        {
            Name = row.Text("name")!,
            Class = Names.Parse<AssetClass>(row.Text("class")!)!.Value,
            Issuer = row.Text("issuer"),
            Rating = RatingOf(row),
            Currency = row.Text("currency")?.ToUpperInvariant(),
            MarketValue = row.Number("market_value")!.Value,
            BookValue = row.Number("book_value"),
            Nominal = row.Number("nominal"),
            Coupon = row.Number("margin") ?? row.Number("coupon"),
            Maturity = Maturity(row),
            Duration = Duration(row),
            IsIndexed = row.IsYes("is_indexed"),
            IsFloating = row.Number("margin") is not null,
            IsAmortising = row.IsYes("is_amortising"),
            Call = YearsTo(row.Date("call_date"), settings),
            IsBank = row.IsYes("is_bank"),
            SolvencyRatio = row.Number("solvency_ratio"),
            Collateral = row.Number("collateral") ?? 0,
            SpreadStress = row.Number("spread_stress"),
        };
        RefuseBoth(row, "margin", "coupon");
        foreach (var (column, cause, mend) in holding.Validate())
        {
            faults.Error(row.Where(column), cause, mend);
        }

        return holding;
    }

    /// <param name="home">The entity's currency.</param>
    public Derivative Derivative(TableRow row, string home)
    {
        var strike = row.Number("strike") ?? 1;
        var contract = new Derivative(
            row.Text("name")!,
            Names.Parse<DerivativeType>(row.Text("type")!)!.Value,
            row.Text("counterparty")!
        )
        {
            Notional = row.Number("notional")!.Value,
            Maturity = Maturity(row) ?? double.NaN,
            MarketValue = row.Number("market_value") ?? 0,
            Currency = row.Text("currency")?.ToUpperInvariant(),
            Strike = strike,
            RenewalTerm = row.Number("renewal_term"),
            RenewalStrike = row.Number("renewal_strike") ?? strike,
            Rating = RatingOf(row),
            Clearing = Names.Parse<DerivativeKind>(row.Text("clearing") ?? "other")!.Value,
            CollateralShare = row.Number("collateral_share") ?? 0,
        };
        Require(row, contract.Notional != 0, "notional", "Give the amount hedged");
        Require(
            row,
            contract.Maturity is > 0 and <= LongestTerm,
            "maturity",
            "Give the years to expiry, above 0 and at most 100, or a maturity_date"
        );
        Require(
            row,
            contract.RenewalTerm is null or (> 0 and <= LongestTerm),
            "renewal_term",
            "Give years, above 0 and at most 100"
        );
        Require(row, contract.CollateralShare is >= 0 and <= 1, "collateral_share", "Give a fraction from 0 to 1");
        Require(
            row,
            Currencies.Codes.Contains(contract.Currency ?? home),
            "currency",
            "Use an ISO 4217 code such as EUR"
        );
        CheckType(row, contract, isForeign: (contract.Currency ?? home) != home);
        return contract;
    }

    /// <summary>The foreign currencies of one segment, with their shares.</summary>
    /// <param name="home">The entity's currency, whose share is what the others leave.</param>
    public (string Currency, double Share)[] CurrencyShares(IEnumerable<TableRow> rows, string home)
    {
        var shares = new List<(string Currency, double Share)>();
        foreach (var row in rows)
        {
            var code = row.Text("currency")!.ToUpperInvariant();
            var share = row.Number("share") ?? 1;
            shares.Add((code, share));
            Require(row, Currencies.Codes.Contains(code), "currency", "Use an ISO 4217 code such as EUR");
            Require(
                row,
                share > 0 && shares.Sum(part => part.Share) <= 1 + Rounding,
                "share",
                "Give fractions above 0 that add to at most 1 for each segment"
            );
        }

        return [.. shares.Where(part => part.Currency != home)];
    }

    private void CheckType(TableRow row, Derivative contract, bool isForeign)
    {
        if (contract.Type == DerivativeType.EquityPut)
        {
            Require(
                row,
                contract.Notional >= 0,
                "notional",
                "Give the value of the equities covered: a put can only be bought"
            );
            Require(
                row,
                contract.MarketValue > 0,
                "market_value",
                "Give the put's value, from which its volatility is found"
            );
            Require(row, !isForeign, "currency", "Leave it empty: a put is in the entity's currency");
            Require(
                row,
                contract.Strike is > 0 and <= 10,
                "strike",
                "Write it as a fraction of today's price: 0.9 for 90%"
            );
            Require(
                row,
                row.Number("renewal_strike") is null or (> 0 and <= 10),
                "renewal_strike",
                "Write it as a fraction of the price: 0.9 for 90%"
            );
            Require(
                row,
                row["renewal_strike"].IsEmpty || contract.RenewalTerm is not null,
                "renewal_strike",
                "Leave it empty, or give a renewal_term"
            );
            return;
        }

        Require(
            row,
            row["strike"].IsEmpty,
            "strike",
            "Leave it empty: the contract's rate is found from its market value"
        );
        Require(row, row["renewal_strike"].IsEmpty, "renewal_strike", "Leave it empty: only a put has one");
        if (contract.Type == DerivativeType.CurrencyForward)
        {
            Require(row, isForeign, "currency", "Give the foreign currency that is sold or bought");
        }
        else
        {
            Require(row, contract.RenewalTerm is null, "renewal_term", "Leave it empty: a swap is not renewed");
        }
    }

    private void Require(TableRow row, bool holds, string column, string mend)
    {
        if (!holds)
        {
            var value = row[column].IsEmpty ? "empty" : row[column].ToString();
            faults.Error(
                row.Where(column),
                $"The {column} of {row[row.Kind == TableKinds.SegmentCurrencies ? "node" : "name"]} is {value}",
                mend
            );
        }
    }

    private void RefuseBoth(TableRow row, string column, string other)
    {
        if (!row[column].IsEmpty && !row[other].IsEmpty)
        {
            faults.Error(
                row.Where(column),
                $"{row.Text("name")} has both a {column} and a {other}",
                "Give one of them"
            );
        }
    }

    private Rating RatingOf(TableRow row)
    {
        var rating = Ratings.Parse(row.Text("rating") ?? "unrated");
        if (rating is null)
        {
            faults.Error(row.Where("rating"), $"'{row.Text("rating")}' is not a rating", $"Use {Ratings.Accepted}");
        }

        return rating ?? Rating.Unrated;
    }

    private double? Maturity(TableRow row)
    {
        RefuseBoth(row, "maturity_date", "maturity");
        if (YearsTo(row.Date("maturity_date"), settings) is not { } years)
        {
            return row.Number("maturity");
        }

        var isInRange = years is > 0 and <= LongestTerm;
        Require(row, isInRange, "maturity_date", "Give a date within the 100 years after the valuation date");

        // A refused date has been reported, so any valid term can stand in for it.
        return isInRange ? years : LongestTerm;
    }

    /// <summary>
    /// That of floating or callable debt is always computed, since it has one for rates and another for spreads, or one
    /// for each date.
    /// </summary>
    private double? Duration(TableRow row)
    {
        var isComputed = !row["margin"].IsEmpty || !row["call_date"].IsEmpty;
        if (isComputed && !row["duration"].IsEmpty)
        {
            faults.Warn(
                row.Where("duration"),
                $"The duration of {row.Text("name")} moves nothing: that of floating or callable debt is computed",
                "Leave it empty"
            );
        }

        return isComputed ? null : row.Number("duration");
    }
}
