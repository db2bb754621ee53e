using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Tests.Loans;

/// <summary>Policies and bases drawn from a seed, with every option, and rates high enough to reach the caps.</summary>
internal sealed class GeneratedBook
{
    public static readonly PersistenceLaw Merged = PersistenceLaw.Merging(
        new(SampleBook.Incapacity, SampleBook.Transitions, SampleBook.Invalidity)
    );

    private readonly Random random;

    public GeneratedBook(int seed, int policies, int longestTerm = Loan.LongestTerm)
    {
        random = new(seed);
        Basis = DrawBasis();
        Policies = [.. Enumerable.Range(0, policies).Select(_ => DrawPolicy(longestTerm))];
    }

    public static ValueBasis Value { get; } =
        new(
            YieldCurve.FromSpotRates([.. Enumerable.Range(1, 60).Select(year => 0.03 - (0.025 / year))]),
            RuleSet.Current
        )
        {
            InvestmentYield = 0.02,
            TaxRate = 0.25,
        };

    public LoanBasis Basis { get; }

    public LoanPolicy[] Policies { get; }

    private T Pick<T>(params T[] values) => values[random.Next(values.Length)];

    private T Any<T>()
        where T : struct, Enum => Pick(Enum.GetValues<T>());

    private Rates Yearly(double most) =>
        new(1, [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => most * random.NextDouble())]);

    private LoanPolicy DrawPolicy(int longestTerm)
    {
        var type = Any<LoanType>();
        var perYear = Pick(1, 2, 4, 12, 12, 12);
        var payments = random.Next(1, (longestTerm * perYear / 12) + 1);
        var capital = 1000 + (500_000 * random.NextDouble());
        var term = payments * 12 / perYear;
        var isAnnuity = type == LoanType.Annuity;
        var loan = new Loan(
            type,
            capital,
            Pick(0, 0.001, 0.03, 0.12),
            (short)term,
            (byte)perYear,
            (short)(isAnnuity ? Pick(0, random.Next(payments)) : 0),
            isAnnuity ? Pick(0, 0, 0.3, 1) * capital : 0
        );
        var traits = (PolicyTraits)random.Next(1, 64) | Pick(PolicyTraits.DeathCover, PolicyTraits.DisabilityCover);
        return new(Any<Sex>(), (byte)random.Next(16, 87), (short)Pick(0, random.Next(12), random.Next(term + 6)), loan)
        {
            Count = Pick(1, 2.5),
            InsuredShare = Pick(1, 0.4),
            MortalityLoading = Pick(0, 1.5),
            DeathTariffFactor = Pick(1, 1.3),
            DisabilityTariffFactor = Pick(1, 0.7),
            DeductibleDays = Pick<short>(0, 30, 45, 90, 180, 365),
            DisabledMonths = traits.HasFlag(PolicyTraits.DisabilityCover)
                ? Pick<short?>(null, null, null, 0, 2, 40)
                : null,
            Traits = traits,
            Occupation = (byte)random.Next(4),
        };
    }

    private LoanBasis DrawBasis() =>
        new()
        {
            AgeShift = Pick(0, 2),
            Mortality = SampleBook.Mortality.Times(Pick(0.3, 1, 40)),
            Incidence = SampleBook.Incidence.Times(Pick(1, 25)),
            Persistence = Pick(
                Merged.ToPower(1.3),
                PersistenceLaw.FromExitRates([(1, 0.6), (6, 0.2), (30, 0.02), (31, Pick(0.01, 1))])
            ),
            Lapse = Pick(SampleBook.Lapse, 0, new(0, [0.1, 0.5, 0.8, 0.05])),
            Selection = SampleBook.Selection,
            AccidentalShare = SampleBook.AccidentalShare,
            Unemployment = 0.05,
            UnemploymentExitRate = 0.1,
            MortalityFactor = Yearly(2),
            IncidenceFactor = Yearly(2),
            UnemploymentFactor = Yearly(2),
            LapseFactor = Yearly(2),
            TariffFactor = Yearly(2),
            ReservingMortality = SampleBook.Mortality,
            ReservingIncidence = SampleBook.Incidence,
            ReservingPersistence = Pick(
                Merged,
                PersistenceLaw.FromExitRates([(3, 0.3), (20, 0.03), (21, Pick(0.01, 1))])
            ),
            TechnicalRate = Pick(0, 0.02),
            IbnrShare = Pick(0, 0.2),
            DeathTariff = SampleBook.DeathTariff,
            DisabilityTariff = SampleBook.DisabilityTariff,
            AccidentalTariff = 0.0001,
            UnemploymentTariff = 0.002,
            Deformation = SampleBook.Deformation,
            RatingFactors = new(SampleBook.RatingFactors),
            ExpenseLoading = 0.35,
            SafetyLoading = 0.02,
            MarginLoading = 0.05,
            FirstYearCommission = Yearly(0.6),
            LaterCommission = Yearly(0.1),
            ManagementCommission = new(30, [0.2, 0.15, 0.1]),
            AdminRate = Yearly(0.05),
            AcquisitionRate = Yearly(0.05),
            HandlingRate = Yearly(0.05),
            ReserveExpenseRate = 0.01,
            Reinsurance = new()
            {
                Quota = Yearly(Pick(0, 0.8)),
                Retention = Yearly(200_000),
                Capacity = Yearly(Pick(0, 200_000)),
                Commission = Yearly(0.4),
                OpeningShare = Pick(0, 0.3),
            },
            PremiumBasis = Any<PremiumBasis>(),
            PremiumWaiver = Any<PremiumWaiver>(),
            ClaimsExpenseBase = Any<ClaimsExpenseBase>(),
            ReserveHandling = Any<ReserveHandling>(),
            ShockScope = Any<ShockScope>(),
            MassLapse = Any<MassLapse>(),
            RecoveryShock = Any<RecoveryShock>(),
            FlowTiming = Pick(0, 0.5, 1),
        };
}
