using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Assets;

/// <summary>Cash at a bank, a type 1 exposure of the default module.</summary>
internal readonly record struct CashExposure(string Bank, Rating Rating, double Value);

/// <summary>
/// A mortgage loan and the risk-adjusted value of its property, a type 2 exposure of the default module.
/// </summary>
internal readonly record struct MortgageExposure(double Loan, double Collateral);

/// <summary>The accounts in the reporting currency. They hold one balance, which stays divided as it opened.</summary>
internal sealed class BankAccounts
{
    private readonly (Holding Account, double Share)[] accounts;
    private readonly double overdrawn;

    public BankAccounts(IReadOnlyList<Holding> holdings)
    {
        Opening = holdings.Sum(account => account.MarketValue);
        var inCredit = holdings.Sum(account => Math.Max(0, account.MarketValue));
        overdrawn = inCredit > 0 ? inCredit - Opening : 0;
        var open = holdings.Where(account => inCredit == 0 || account.MarketValue > 0).ToList();
        accounts =
        [
            .. open.Select(account => (account, inCredit > 0 ? account.MarketValue / inCredit : 1.0 / open.Count))
                .DefaultIfEmpty(
                    (
                        new Holding
                        {
                            Name = "Operating account",
                            Class = AssetClass.Cash,
                            MarketValue = 0,
                            Rating = Rating.A,
                        },
                        1
                    )
                ),
        ];
    }

    public double Opening { get; }

    /// <summary>
    /// A year's interest: at each account's stated rate, and else, as on an overdraft, at the risk-free one.
    /// </summary>
    public double Interest(double balance, double riskFree)
    {
        var interest = balance * riskFree;
        foreach (var (account, share) in accounts)
        {
            interest += share * InCredit(balance) * ((account.Coupon ?? riskFree) - riskFree);
        }

        return interest;
    }

    /// <summary>
    /// Each account that shares the balance, with what it holds. An overdraft that they cannot bear goes to the first.
    /// </summary>
    public IEnumerable<(Holding Account, double Balance)> Balances(double balance) =>
        accounts.Select(
            (entry, i) =>
                (entry.Account, (entry.Share * InCredit(balance)) + (i == 0 ? Math.Min(0, balance + overdrawn) : 0))
        );

    public void AddExposures(double balance, int downgrade, List<CashExposure> exposures)
    {
        foreach (var (account, share) in accounts)
        {
            if (InCredit(balance) > 0)
            {
                exposures.Add(
                    new(account.Issuer ?? account.Name, account.Rating.Lowered(downgrade), share * InCredit(balance))
                );
            }
        }
    }

    private double InCredit(double balance) => Math.Max(0, balance + overdrawn);
}

internal static class Downgrades
{
    public static Rating Lowered(this Rating rating, int steps) =>
        rating == Rating.Unrated ? rating : (Rating)Math.Clamp((int)rating + steps, (int)Rating.Aaa, (int)Rating.Ccc);
}
