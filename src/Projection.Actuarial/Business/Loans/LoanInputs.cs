using Projection.Actuarial.Curves;
using Projection.Actuarial.Ifrs17.Planning;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Business.Loans;

/// <summary>Reads the assumptions of a segment of loans.</summary>
internal static class LoanInputs
{
    private static readonly Input[] OfWholeBook =
    [
        Input.NewLoans,
        Input.ProfitSharingRate,
        Input.OpeningWrittenPremium,
        Input.PriorEarnedPremium,
        Input.ReinsurerRating,
        Input.OperationalRisk,
        Input.ScrProjection,
        Input.ReserveYield,
        Input.CapitalCharge,
        Input.LifeExcessRetention,
        Input.LifeExcessLimit,
        Input.LifeExcessAggregateDeductible,
        Input.LifeExcessReinstatements,
        Input.LoanStopLossPriority,
        Input.LoanStopLossLimit,
        Input.ReinsurerSolvencyRatio,
        Input.ReinsurerCollateral,
        Input.CollateralOutsideEstate,
    ];

    /// <summary>Without what no single policy reads, so that changing any of that projects none again.</summary>
    public static Basis OfPolicies(Basis basis) =>
        OfWholeBook.Aggregate(basis, (rest, input) => rest.With(input, Plan.Basis.None));

    /// <summary>Whether policies project alike on both.</summary>
    public static bool AreAlike(Basis one, Basis other) =>
        ReferenceEquals(one, other)
        || one.Series.Index()
            .All(series =>
                series.Item.SequenceEqual(other.Series[series.Index]) || OfWholeBook.Contains((Input)series.Index)
            );

    public static OpeningReserves Opening(Basis basis) =>
        new(
            basis[Input.OpeningDeathIbnr],
            basis[Input.OpeningDisabilityReserve],
            basis[Input.OpeningDeathIncreasingRisk],
            basis[Input.OpeningDisabilityIncreasingRisk]
        );

    /// <summary>
    /// The reinsurers' shares of the opening reserves. One is infinite if it has an amount and no reserve.
    /// </summary>
    public static (double OfClaims, double OfIncreasingRisk) OpeningShares(Basis basis)
    {
        static double Share(double amount, double reserve) => amount == 0 ? 0 : amount / reserve;
        var booked = Opening(basis);
        var ceded = basis[Input.OpeningCededProvisions];
        if (basis.Stated(Input.OpeningCededIncreasingRisk) is not { } onIncreasingRisk)
        {
            var overall = booked.Total > 0 ? ceded / booked.Total : 0;
            return (overall, overall);
        }

        return (
            Share(ceded - onIncreasingRisk, booked.DeathIbnr + booked.DisabilityClaims),
            Share(onIncreasingRisk, booked.DeathIncreasingRisk + booked.DisabilityIncreasingRisk)
        );
    }

    /// <param name="tables">Holds the tables alone.</param>
    public static LoanBasis Basis(LoanBasis tables, Basis basis) =>
        OfAccounts(basis, tables) with
        {
            DeathAgeLimit = (int)basis[Input.DeathAgeLimit],
            DisabilityAgeLimit = (int)basis[Input.DisabilityAgeLimit],
            UnemploymentAgeLimit = (int)basis[Input.UnemploymentAgeLimit],
            AgeShift = (int)basis[Input.AgeShift],
            Persistence = tables.Persistence.ToPower(basis[Input.PersistencePower]),
            UnemploymentExitRate = basis.Or(Input.UnemploymentExitRate, 0),
            UnemploymentDeductibleDays = (int)basis[Input.UnemploymentDeductibleDays],
            UnemploymentBenefitMonths = (int)basis[Input.UnemploymentBenefitMonths],
            MortalityFactor = Yearly(basis, Input.MortalityFactor),
            IncidenceFactor = Yearly(basis, Input.IncidenceFactor),
            UnemploymentFactor = Yearly(basis, Input.UnemploymentFactor),
            LapseFactor = Yearly(basis, Input.LapseFactor),
            TariffFactor = Yearly(basis, Input.TariffFactor),
            ReservingMortality = tables.ReservingMortality.Times(basis[Input.ReservingMortalityFactor]),
            ReservingIncidence = tables.ReservingIncidence.Times(basis[Input.ReservingIncidenceFactor]),
            TechnicalRate = basis[Input.TechnicalRate],
            ExpenseLoading = basis[Input.ExpenseLoading],
            SafetyLoading = basis[Input.SafetyLoading],
            MarginLoading = basis[Input.MarginLoading],
            FirstYearCommission = Yearly(basis, Input.FirstYearCommission),
            LaterCommission = Yearly(basis, Input.LaterCommission),
            PremiumBasis = basis.Choice<PremiumBasis>(Input.PremiumBasis),
            PremiumWaiver = basis.Choice<PremiumWaiver>(Input.PremiumWaiver),
            DisabilityReserving = basis.Choice<DisabilityReserving>(Input.DisabilityReserving),
            ShockScope = basis.Choice<ShockScope>(Input.ShockScope),
            MassLapse = basis.Choice<MassLapse>(Input.MassLapse),
            RecoveryShock = basis.Choice<RecoveryShock>(Input.RecoveryShock),
            FlowTiming = basis[Input.FlowTiming],
        };

    /// <summary>What <see cref="LoanAccounts"/> reads.</summary>
    public static LoanBasis OfAccounts(Basis basis, LoanBasis? rest = null) =>
        (rest ?? new()) with
        {
            IbnrShare = basis[Input.IbnrShare],
            AdminRate = Yearly(basis, Input.AdminRate),
            AcquisitionRate = Yearly(basis, Input.AcquisitionRate),
            HandlingRate = Yearly(basis, Input.HandlingRate),
            ProfitSharingRate = Yearly(basis, Input.ProfitSharingRate),
            ReserveExpenseRate = basis[Input.ReserveExpenseRate],
            ClaimsExpenseBase = basis.Choice<ClaimsExpenseBase>(Input.ClaimsExpenseBase),
            ReserveHandling = basis.Choice<ReserveHandling>(Input.ReserveHandling),
            Reinsurance = new()
            {
                Quota = Yearly(basis, Input.CededQuota),
                Retention = Yearly(basis, Input.SurplusRetention),
                Capacity = Yearly(basis, Input.SurplusCapacity),
                Commission = Yearly(basis, Input.CededCommissionRate),
                OpeningShare = OpeningShares(basis).OfClaims,
                OpeningIncreasingRiskShare = OpeningShares(basis).OfIncreasingRisk,
            },
        };

    /// <param name="entity">Gives the tax and the cost of managing investments.</param>
    public static ValueBasis Value(Basis basis, Basis entity, YieldCurve curve, RuleSet rules) =>
        new(curve, rules)
        {
            Opening = Opening(basis),
            InvestmentYield = new(
                1,
                [
                    .. Enumerable
                        .Range(1, curve.Years)
                        .Select(year => basis.Or(Input.ReserveYield, year, curve.Forward(year - 1))),
                ]
            ),
            InvestmentExpenseRate = Yearly(entity, Input.InvestmentExpenseRate),
            TaxRate = Yearly(entity, Input.TaxRate),
            CarriesTaxLosses = entity.Choice<TaxLossRule>(Input.TaxLossRule) == TaxLossRule.CarriedForward,
            CapitalCharge = basis.Has(Input.CapitalCharge) ? basis[Input.CapitalCharge] : null,
            OperationalBasis = basis.Choice<OperationalBasis>(Input.OperationalRisk),
            ScrProjection = basis.Choice<ScrProjection>(Input.ScrProjection),
        };

    public static NonProportionalCover NonProportional(Basis basis) =>
        new()
        {
            Retention = basis.Or(Input.LifeExcessRetention, 0),
            Limit = basis.Or(Input.LifeExcessLimit, 0),
            AggregateDeductible = basis.Or(Input.LifeExcessAggregateDeductible, 0),
            Reinstatements = basis.Or(Input.LifeExcessReinstatements, double.PositiveInfinity),
            StopLossPriority = basis.Or(Input.LoanStopLossPriority, 0),
            StopLossLimit = basis.Or(Input.LoanStopLossLimit, 0),
        };

    private static Rates Yearly(Basis basis, Input input) =>
        new(0, Array.ConvertAll(basis.Series[(int)input], value => double.IsNaN(value) ? 0 : value));
}
