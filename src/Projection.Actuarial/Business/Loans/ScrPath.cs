using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Business.Loans;

/// <summary>The capital that a book needs on its own at one date: underwriting and operational risk.</summary>
internal sealed record LoanScr(
    LifeRises LifeCharges,
    LifeRises HealthCharges,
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
        var opening = (Life: Shocked(health: false, 0), Health: Shocked(health: true, 0));
        return Path(
            (health, date) =>
                LifeRises.ByRisk(risk =>
                    risk switch
                    {
                        LifeRisk.Mortality => Line(health, LoanLine.MortalityGap, date) / discounts.YearEnd(date),
                        LifeRisk.Longevity => Line(health, LoanLine.LongevityGap, date) / discounts.YearEnd(date),
                        _ => Follow(
                            (health ? opening.Health : opening.Life).Rise(risk),
                            Driver(risk, health, 0),
                            Driver(risk, health, date)
                        ),
                    }
                )
        );
    }

    /// <summary>
    /// Whether a module's best estimate or first outgo is under 5% of the premiums behind it: too near zero to drive a
    /// charge.
    /// </summary>
    public bool HasUnstableDriver(bool health) =>
        Math.Abs(Driver(LifeRisk.LapseUp, health, 0)) < 0.05 * discounts.Value(After(health, LoanLine.Premium, 0), 0)
        || Math.Abs(Driver(LifeRisk.MassLapse, health, 0)) < 0.05 * Line(health, LoanLine.Premium, 1);

    private double Driver(LifeRisk risk, bool health, int date) =>
        risk switch
        {
            LifeRisk.Catastrophe => LoanAccounts.NetClaims(accounts, Cover.Death, date + 1),
            LifeRisk.Morbidity => Line(health, LoanLine.Premium, date + 1),
            LifeRisk.Expense => After(health, LoanLine.Expenses, date).Sum(),
            LifeRisk.MassLapse => Line(health, LoanLine.NetOutgo, date + 1),
            _ => discounts.Value(After(health, LoanLine.NetOutgo, date), date),
        };

    private LifeRises Shocked(bool health, int date) =>
        LoanShocks.RisesAt(date, health, flows, After(health, LoanLine.Expenses, date), discounts.After(date), rules);

    private LoanScr[] Path(Func<bool, int, LifeRises> rises)
    {
        var dates = Enumerable.Range(0, accounts.Years).ToArray();
        var onLife = Array.ConvertAll(dates, date => rises(false, date));
        var onHealth = Array.ConvertAll(dates, date => rises(true, date));
        var runOff = new BookRunOff(rules, onLife, onHealth, Volumes);
        return Array.ConvertAll(dates, date =>
        {
            var (charges, bscr, _) = runOff.ScrAt(date);
            return new LoanScr(
                onLife[date],
                onHealth[date],
                charges.Life,
                charges.HealthSlt,
                bscr,
                charges.Operational
            );
        });
    }

    /// <summary>The first year stands in for earlier ones.</summary>
    private OperationalVolumes Volumes(int date)
    {
        var last = Math.Max(1, date);
        var previous = Math.Max(1, date - 1);
        return operational == OperationalBasis.Regulation
            ? new(
                LifePremium: accounts.InYear(null, LoanLine.Premium, last),
                PreviousLifePremium: accounts.InYear(null, LoanLine.Premium, previous),
                LifeProvisions: discounts.Value(accounts.Series(null, LoanLine.GrossOutgo).AsSpan(date), date)
            )
            : new(
                NonLifePremium: Line(health: true, LoanLine.Premium, last),
                PreviousNonLifePremium: Line(health: true, LoanLine.Premium, previous),
                NonLifeProvisions: Line(health: true, LoanLine.ClaimsReserve, date)
                    + Line(health: true, LoanLine.IncreasingRiskReserve, date),
                LifePremium: Line(health: false, LoanLine.Premium, last),
                PreviousLifePremium: Line(health: false, LoanLine.Premium, previous),
                LifeProvisions: LoanAccounts.GrossReserves(accounts, Cover.Death, date)
            );
    }

    private double Line(bool health, LoanLine line, int year) => accounts.OfModule(health, line, year);

    private double[] After(bool health, LoanLine line, int date) => accounts.After(health, line, date);

    /// <summary>The book on its own, as a reference undertaking whose reinsurers cannot default.</summary>
    private sealed class BookRunOff(
        RuleSet rules,
        LifeRises[] onLife,
        LifeRises[] onHealth,
        Func<int, OperationalVolumes> volumes
    ) : ReferenceRunOff(rules)
    {
        public override int Years => onLife.Length;

        public override ReferenceCharges UnderwritingAt(int date) =>
            new(
                Life: UnderwritingRisk.Life(Rules, onLife[date].SubModules()),
                HealthSlt: UnderwritingRisk.HealthSlt(Rules, onHealth[date].SubModules())
            );

        public override OperationalVolumes OperationalVolumesAt(int date) => volumes(date);
    }
}
