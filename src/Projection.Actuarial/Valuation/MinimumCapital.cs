using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>An entity's MCR, and the Solvency I margin that it replaced.</summary>
internal static class MinimumCapital
{
    public static void Fill(YearEnd at, Provisions provisions, FigureRow now)
    {
        var (entity, t) = (at.Entity, at.Year);
        if (at.Basis.Choice<Undertaking>(Input.Undertaking) == Undertaking.Holding)
        {
            (now[Figure.McrLinearNonLife], now[Figure.McrLinearLife], now[Figure.McrFloor], now[Figure.Mcr]) = (
                0,
                0,
                0,
                0
            );
            return;
        }

        var keys = CapitalAllocation.AlignmentShares(provisions);
        var lines = new McrLine[entity.Segments.Length];
        for (var s = 0; s < lines.Length; s++)
        {
            var (value, accounts) = (provisions.Segments[s], entity.Segments[s].Position.Accounts);
            var filed = keys[s] * (now[Figure.BestEstimateAlignment] - now[Figure.RecoverablesAlignment]);
            lines[s] = entity.Segments[s].Position.Loans is not null
                ? default
                : new(
                    entity.Segments[s].Line,
                    value.Claims + value.Premium - value.ClaimsRecoverables - value.PremiumRecoverables + filed,
                    accounts[Figure.WrittenPremium, t] - accounts[Figure.CededPremium, t]
                );
        }

        now[Figure.McrLinearNonLife] = Mcr.LinearNonLife(at.Rules, lines);
        now[Figure.McrLinearLife] = Mcr.LinearLife(
            at.Rules,
            new(
                Other: LifeProvisions(
                    now[Figure.AnnuityBestEstimate],
                    now[Figure.LoanBestEstimate],
                    now[Figure.LoanRecoverables]
                ),
                CapitalAtRisk: now[Figure.CapitalAtRisk]
            )
        );
        now[Figure.McrFloor] = at.Basis.Or(
            Input.McrFloor,
            t,
            Mcr.AbsoluteFloor(at.Rules, Kind(entity), entity.EurosPerUnitAt(t))
        );
        now[Figure.Mcr] = Mcr.Of(
            at.Rules,
            now[Figure.McrLinearNonLife] + now[Figure.McrLinearLife],
            now[Figure.Scr],
            now[Figure.McrFloor]
        ).Mcr;
        if (Kind(entity) is var kind && kind.IsComposite())
        {
            var (nonLife, life) = Mcr.Notional(
                at.Rules,
                kind,
                now[Figure.McrLinearNonLife],
                now[Figure.McrLinearLife],
                now[Figure.Scr],
                now[Figure.McrFloor]
            );
            (now[Figure.McrNotionalNonLife], now[Figure.McrNotionalLife]) = (nonLife.Mcr, life.Mcr);
        }
    }

    /// <summary>The other life and health obligations of Article 251, net of reinsurance.</summary>
    public static double LifeProvisions(double annuities, double loans, double loanRecoverables) =>
        Math.Max(0, annuities + loans - loanRecoverables);

    /// <summary>On the claims of the last three plan years, or as many as there are. The opening year has none, and so no margin; nor has life business.</summary>
    public static double SolvencyOneMargin(YearEnd at, Figures entity)
    {
        var (years, gross, ceded) = (Math.Min(3, at.Year), 0.0, 0.0);
        for (var year = at.Year - years + 1; year <= at.Year; year++)
        {
            (gross, ceded) = (gross + entity[Figure.ClaimsIncurred, year], ceded + entity[Figure.CededClaims, year]);
        }

        return years == 0 || at.Entity.HasLoans
            ? double.NaN
            : SolvencyOne
                .NonLife(
                    at.Rules,
                    entity[Figure.WrittenPremium, at.Year],
                    gross / years,
                    (gross - ceded) / gross,
                    at.Entity.EurosPerUnitAt(at.Year)
                )
                .Required;
    }

    public static double GuaranteeFund(YearEnd at, double margin) =>
        double.IsNaN(margin) || at.Entity.Segments.Length == 0
            ? double.NaN
            : SolvencyOne.GuaranteeFund(at.Rules, margin, Kind(at.Entity), at.Entity.EurosPerUnitAt(at.Year));

    private static UndertakingKind Kind(EntitySetup entity) =>
        entity.Basis.Final.Choice<Undertaking>(Input.Undertaking) switch
        {
            Undertaking.Reinsurer => UndertakingKind.Reinsurer,
            Undertaking.CaptiveReinsurer => UndertakingKind.CaptiveReinsurer,
            _ when entity.IsLifeOnly => UndertakingKind.Life,
            _ when entity.Segments.Any(segment =>
                    segment.Position.Loans is null
                    && segment.Line
                        is LineOfBusiness.MotorLiability
                            or LineOfBusiness.MarineAviationTransport
                            or LineOfBusiness.GeneralLiability
                            or LineOfBusiness.CreditSuretyship
                ) => entity.HasLoans ? UndertakingKind.CompositeLiability : UndertakingKind.NonLifeLiability,
            _ => entity.HasLoans ? UndertakingKind.Composite : UndertakingKind.NonLife,
        };
}
