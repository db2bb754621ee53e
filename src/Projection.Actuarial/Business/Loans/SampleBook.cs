using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// An invented book of housing loans, with invented tables of a plausible shape. None of it is fit for pricing or
/// reserving.
/// </summary>
internal static class SampleBook
{
    public const int FirstAge = 18,
        LastAge = 90;

    /// <summary>Makeham's law, with women at 55% of men.</summary>
    public static RatesBySex Mortality { get; } = new(ByAge(age => Makeham(age)), ByAge(age => 0.55 * Makeham(age)));

    /// <summary>Every stoppage counts, however short.</summary>
    public static Rates Incidence { get; } = ByAge(age => 0.02 * Math.Pow(1.03, age - 30));

    public static Rates Lapse { get; } = new(0, [0.04, 0.07, 0.09, 0.1, 0.11, 0.12]);

    public static Rates Selection { get; } = new(0, [0.6, 0.75, 0.9, 1]);

    public static Rates DeathTariff { get; } = ByAge(age => 0.00012 + (0.4 * Makeham(age)));

    public static Rates DisabilityTariff { get; } = ByAge(age => 0.00052 * Math.Pow(1.047, Math.Min(age, 70) - 30));

    public static Rates AccidentalShare { get; } = ByAge(age => Math.Min(0.5, 0.00015 / Makeham(age)));

    public static Deformation[] Deformation { get; } =
    [
        new(0, new(0, [1, 1.1, 1.1, 1.05, 1, 1, 0.95])),
        new(20, new(0, [1, 1.15, 1.15, 1.1, 1.1, 1.05, 1.05, 1, 1, 0.95, 0.9])),
    ];

    /// <summary>Out of 10,000, by month to 36.</summary>
    public static DurationTable Incapacity { get; } =
        ByEntryAge(age => [.. Enumerable.Range(0, 37).Select(month => Math.Round(Incapacitated(age, month)))]);

    /// <summary>A growing part of each month's exits, and most of those left at the end.</summary>
    public static DurationTable Transitions { get; } =
        ByEntryAge(age =>
            [
                .. Enumerable
                    .Range(0, 36)
                    .Select(month =>
                        Math.Round(
                            month == 35
                                ? 0.7 * Incapacitated(age, 35)
                                : (Incapacitated(age, month) - Incapacitated(age, month + 1))
                                    * Math.Min(0.4, month / 60.0)
                        )
                    ),
            ]
        );

    /// <summary>Out of 10,000, by year to age 66.</summary>
    public static DurationTable Invalidity { get; } =
        ByEntryAge(age =>
            [
                .. Enumerable
                    .Range(0, 67 - age)
                    .Select(year => Math.Round(10000 * Math.Pow(0.985 - (0.0003 * (age - 20)), year))),
            ]
        );

    public static RatingFactor[] RatingFactors { get; } =
    [
        new(RatingCriterion.Smoker, 1, new(1.5, 1.2, 1.6, 1.2, 1)),
        new(RatingCriterion.Couple, 1, new(0.9, 0.9, 1, 1, 1)),
        new(RatingCriterion.Occupation, 1, new(0.9, 0.8, 0.85, 0.7, 1)),
        new(RatingCriterion.Occupation, 3, new(1.15, 1.5, 1.2, 1.6, 1)),
        new(RatingCriterion.Capital, 400_000, new(0.95, 0.95, 1, 1, 0.8)),
        new(RatingCriterion.DeductibleDays, 0, new(1, 1.25, 1, 1, 1)),
        new(RatingCriterion.DeductibleDays, 90, Multipliers.One),
        new(RatingCriterion.DeductibleDays, 180, new(1, 0.85, 1, 1, 1)),
    ];

    /// <summary>Each policy depends on the seed and on its own place alone.</summary>
    public static LoanPolicy[] Policies(int count, long seed)
    {
        var stream = RandomStream.Named(seed, "sample loans");
        var policies = new LoanPolicy[count];
        Span<System.Runtime.Intrinsics.Vector512<double>> lanes =
            stackalloc System.Runtime.Intrinsics.Vector512<double>[20];
        Span<double> draws = stackalloc double[lanes.Length];
        for (var i = 0; i < count; i++)
        {
            if (i % RandomStream.Width == 0)
            {
                stream.Uniforms(i, lanes);
            }

            for (var k = 0; k < draws.Length; k++)
            {
                draws[k] = lanes[k][i % RandomStream.Width];
            }

            policies[i] = Policy(draws);
        }

        return policies;
    }

    private static LoanPolicy Policy(ReadOnlySpan<double> u)
    {
        var entryAge = 22 + (int)(44 * (u[0] + (u[1] * u[1])) / 2);
        var years = Math.Min(80 - entryAge, TermInYears(u[2]));
        var elapsed = (int)(Math.Min(12 * years, 96) * u[3] * (0.5 + (0.5 * u[3])));
        var capital = Math.Round(160_000 * Math.Pow(u[4] / (1 - u[4]), 0.3) * Math.Sqrt(years / 20.0));
        var type = u[5] switch
        {
            < 0.92 => LoanType.Annuity,
            < 0.96 => LoanType.ConstantAmortisation,
            _ => LoanType.Bullet,
        };
        var perYear = u[6] switch
        {
            < 0.95 => 12,
            < 0.99 => 4,
            _ => 1,
        };

        var isAnnuity = type == LoanType.Annuity;
        var loan = new Loan(
            type,
            capital,
            Math.Round(0.035 - (0.0002 * elapsed) + (0.012 * (u[7] - 0.5)), 4),
            (short)(12 * years),
            (byte)perYear,
            (short)(isAnnuity && u[8] < 0.08 ? perYear : 0),
            isAnnuity && u[8] > 0.98 ? Math.Round(0.2 * capital) : 0
        );
        var age = entryAge + ((elapsed + 6) / 12);
        var disability = u[9] < 0.88 && entryAge < 62;
        return new(u[10] < 0.56 ? Sex.Male : Sex.Female, (byte)age, (short)elapsed, loan)
        {
            InsuredShare = InsuredShare(u[11]),
            Traits = Traits(u, entryAge, disability),
            DeductibleDays = DeductibleDays(u[15]),
            MortalityLoading = u[16] < 0.06 ? 0.25 * (1 + (int)(u[16] * 100)) : 0,
            Occupation = Occupation(u[17]),
            DisabledMonths =
                disability && age < 66 && u[18] < 0.008 && elapsed > 3
                    ? (short)(1 + (int)(u[19] * u[19] * (elapsed - 1)))
                    : null,
        };
    }

    private static int TermInYears(double draw) =>
        draw switch
        {
            < 0.1 => 7 + (int)(draw * 50),
            < 0.3 => 15,
            < 0.65 => 20,
            < 0.97 => 25,
            _ => 30,
        };

    private static double InsuredShare(double draw) =>
        draw switch
        {
            < 0.45 => 1,
            < 0.85 => 0.5,
            _ => 0.7,
        };

    private static short DeductibleDays(double draw) =>
        draw switch
        {
            < 0.05 => 30,
            < 0.12 => 60,
            < 0.9 => 90,
            _ => 180,
        };

    private static byte Occupation(double draw) =>
        draw switch
        {
            < 0.35 => 1,
            < 0.85 => 2,
            _ => 3,
        };

    private static PolicyTraits Traits(ReadOnlySpan<double> u, int entryAge, bool disability) =>
        (u[12] < 0.01 ? PolicyTraits.AccidentalCover : PolicyTraits.DeathCover)
        | (disability ? PolicyTraits.DisabilityCover : 0)
        | (u[13] < 0.05 && entryAge < 50 ? PolicyTraits.UnemploymentCover : 0)
        | (u[14] < 0.2 ? PolicyTraits.Smoker : 0)
        | (u[11] >= 0.45 ? PolicyTraits.Couple : 0);

    private static double Makeham(int age) => 0.0005 + (0.000045 * Math.Pow(1.094, age));

    private static double Incapacitated(int age, int month) =>
        10000 * Math.Pow(1 + (month / (0.6 + (0.04 * (age - 20)))), -1.1);

    private static Rates ByAge(Func<int, double> rate) =>
        new(FirstAge, [.. Enumerable.Range(FirstAge, LastAge - FirstAge + 1).Select(age => Math.Round(rate(age), 6))]);

    private static DurationTable ByEntryAge(Func<int, double[]> row) =>
        new(20, [.. Enumerable.Range(20, 46).Select(row)]);
}
