using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Loans;

/// <summary>The capital that a book needs on its own at one date: underwriting and operational risk.</summary>
internal sealed record LoanScr(
    LoanCharges LifeCharges,
    LoanCharges HealthCharges,
    double Life,
    double Health,
    double Bscr,
    double Operational
)
{
    public double Total => Bscr + Operational;
}

/// <summary>The SCR of a book at every date of its run-off.</summary>
internal sealed class ScrPath(
    LoanLines accounts,
    ShockFlows flows,
    RunOffDiscounts discounts,
    RuleSet rules,
    OperationalBasis operational
)
{
    /// <summary>A charge follows its driver, and is nil if the driver starts at zero.</summary>
    public static double Follow(double openingRise, double openingDriver, double driver) =>
        openingDriver == 0 ? 0 : openingRise * driver / openingDriver;

    /// <summary>Shocks the book afresh at each date.</summary>
    public LoanScr[] Exact() =>
        flows.Dates == accounts.Years
            ? Path(Shocked)
            : throw new InvalidOperationException(
                $"The exact SCR needs shocks at {accounts.Years} dates, and the run made them at {flows.Dates}."
            );

    /// <summary>Shocks the book at date 0 only.</summary>
    public LoanScr[] ByDrivers()
    {
        var opening = (Life: Shocked(false, 0), Health: Shocked(true, 0));
        return Path(
            (health, date) =>
                LoanCharges.Of(risk =>
                    risk switch
                    {
                        LoanRisk.Mortality => Line(health, LoanLine.MortalityGap, date) / discounts.YearEnd(date),
                        LoanRisk.Longevity => Line(health, LoanLine.LongevityGap, date) / discounts.YearEnd(date),
                        _ => Follow(
                            (health ? opening.Health : opening.Life).Rise(risk),
                            Driver(risk, health, 0),
                            Driver(risk, health, date)
                        ),
                    }
                )
        );
    }

    /// <summary>Whether a module's best estimate or first outgo is under 5% of the premiums behind it: too near zero to drive a charge.</summary>
    public bool HasUnstableDriver(bool health) =>
        Math.Abs(Driver(LoanRisk.LapseUp, health, 0)) < 0.05 * discounts.Value(After(health, LoanLine.Premium, 0), 0)
        || Math.Abs(Driver(LoanRisk.MassLapse, health, 0)) < 0.05 * Line(health, LoanLine.Premium, 1);

    private double Driver(LoanRisk risk, bool health, int date) =>
        risk switch
        {
            LoanRisk.Catastrophe => LoanAccounts.NetClaims(accounts, Cover.Death, date + 1),
            LoanRisk.Morbidity => Line(health, LoanLine.Premium, date + 1),
            LoanRisk.Expense => After(health, LoanLine.Expenses, date).Sum(),
            LoanRisk.MassLapse => Line(health, LoanLine.NetOutgo, date + 1),
            _ => discounts.Value(After(health, LoanLine.NetOutgo, date), date),
        };

    private LoanCharges Shocked(bool health, int date) =>
        LoanCharges.At(date, health, flows, After(health, LoanLine.Expenses, date), discounts.After(date), rules);

    private LoanScr[] Path(Func<bool, int, LoanCharges> charges) =>
        [
            .. Enumerable
                .Range(0, accounts.Years)
                .Select(date =>
                {
                    LoanCharges onLife = charges(false, date),
                        onHealth = charges(true, date);
                    var (life, health) = (
                        UnderwritingRisk.Life(rules, onLife.SubModules()),
                        UnderwritingRisk.HealthSlt(rules, onHealth.SubModules())
                    );
                    var bscr = Scr.Basic(rules, new(Life: life, Health: health));
                    return new LoanScr(
                        onLife,
                        onHealth,
                        life,
                        health,
                        bscr,
                        OperationalRisk.Charge(rules, Volumes(date), bscr)
                    );
                }),
        ];

    /// <summary>The first year stands in for earlier ones.</summary>
    private OperationalVolumes Volumes(int date)
    {
        var (last, previous) = (Math.Max(1, date), Math.Max(1, date - 1));
        return operational == OperationalBasis.Regulation
            ? new(
                LifePremium: accounts.Of(null, LoanLine.Premium, last),
                PreviousLifePremium: accounts.Of(null, LoanLine.Premium, previous),
                LifeProvisions: discounts.Value(accounts.Series(null, LoanLine.GrossOutgo).AsSpan(date), date)
            )
            : new(
                Line(true, LoanLine.Premium, last),
                Line(true, LoanLine.Premium, previous),
                Line(true, LoanLine.ClaimsReserve, date) + Line(true, LoanLine.IncreasingRiskReserve, date),
                Line(false, LoanLine.Premium, last),
                Line(false, LoanLine.Premium, previous),
                LoanAccounts.GrossReserves(accounts, Cover.Death, date)
            );
    }

    private double Line(bool health, LoanLine line, int year) => accounts.OfModule(health, line, year);

    private double[] After(bool health, LoanLine line, int date) => accounts.After(health, line, date);
}
