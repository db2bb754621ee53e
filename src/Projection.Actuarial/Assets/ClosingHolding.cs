using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Assets;

/// <summary>A line of a projected portfolio, in the terms in which a user would state it at that date.</summary>
/// <param name="Opened">
/// The place of the opening holding that it continues; null for what was bought, which has no name yet.
/// </param>
internal sealed record ClosingHolding(Holding Holding, int? Opened)
{
    /// <summary>What is left of the opening holdings, in their order, then what was bought.</summary>
    public static IEnumerable<ClosingHolding> All(
        IReadOnlyList<Holding> opening,
        AssetPortfolio portfolio,
        AssetLedger ledger,
        MarketCurve[] curves,
        int downgrade,
        double propertyShocks
    )
    {
        ClosingHolding Line(int place, double book, double value, Func<Holding, Holding> terms)
        {
            var traits = portfolio.Traits[place];
            var stated = place < opening.Count ? opening[place] : Bought(traits, portfolio);
            var collateral =
                traits.Cover * Math.Max(0, value) * (stated.Class == AssetClass.Mortgage ? propertyShocks : 1);
            return new(
                terms(stated with { BookValue = book, MarketValue = value, Collateral = collateral }),
                place < opening.Count ? place : null
            );
        }

        var calibrations = Array.ConvertAll(curves, curve => new DebtCalibration(curve.Curve));
        var debts = ledger.Debts.Select(line =>
            Line(line.Traits, line.Book, line.Value, holding =>
                holding with
                {
                    Rating = line.Rating,
                    IsIndexed = line.IsIndexed && line.Class != AssetClass.IndexLinkedBond,
                    Nominal = line.Nominal,
                    Coupon = line.Coupon,
                    Maturity = line.IsPool ? null : line.Schedule.Term,
                    Duration =
                        line.IsPool || holding.Duration is not null ? calibrations[line.Currency].Duration(line) : null,
                }
            )
        );
        var priced = ledger.Priced.Select(line =>
            Line(line.Traits, line.Book, line.Value, holding => holding with { Rating = line.Rating })
        );
        return debts
            .Concat(priced)
            .Where(line => line.Holding.MarketValue != 0 || line.Holding.BookValue != 0)
            .Concat(Accounts(opening, portfolio, ledger.Cash, downgrade))
            .OrderBy(line => line.Opened ?? int.MaxValue);
    }

    private static Holding Bought(RiskTraits traits, AssetPortfolio portfolio) =>
        new()
        {
            Name = "",
            Class = traits.Class,
            MarketValue = 0,
            Currency = traits.Currency == 0 ? null : portfolio.Index.Currencies[traits.Currency],
            IsBank = traits.Exposure.IsBank,
            SpreadStress = traits.Exposure.SpreadStress,
        };

    /// <summary>Accounts that opened overdrawn beside others in credit stay as they were.</summary>
    private static IEnumerable<ClosingHolding> Accounts(
        IReadOnlyList<Holding> opening,
        AssetPortfolio portfolio,
        double cash,
        int downgrade
    )
    {
        var places = opening
            .Index()
            .Where(entry => entry.Item.Class == AssetClass.Cash && portfolio.Traits[entry.Index].Currency == 0)
            .ToDictionary(entry => entry.Item, entry => (int?)entry.Index);
        var shared = portfolio.Accounts.Balances(cash).ToList();
        return shared
            .Concat(
                places
                    .Keys.Except(shared.Select(entry => entry.Account))
                    .Select(account => (Account: account, Balance: account.MarketValue))
            )
            .Select(entry => new ClosingHolding(
                entry.Account with
                {
                    MarketValue = entry.Balance,
                    BookValue = entry.Balance,
                    Rating = entry.Account.Rating.Lowered(downgrade),
                },
                places.GetValueOrDefault(entry.Account)
            ));
    }
}
