namespace Projection.Actuarial.Ifrs17;

/// <summary>
/// A group of insurance contracts as expected at inception. Patterns are by reporting period, from the first.
/// </summary>
internal sealed record ContractGroup
{
    public required ReportingCalendar Calendar { get; init; }

    public required DateOnly CoverageEnd { get; init; }

    /// <summary>The cover of the longest contract, where contracts start on different days.</summary>
    public int? ContractMonths { get; init; }

    public required double Premium { get; init; }

    /// <summary>Paid with the premium.</summary>
    public double AcquisitionCosts { get; init; }

    public required double LossRatio { get; init; }

    /// <summary>Claim expenses over claims.</summary>
    public double ExpenseRatio { get; init; }

    public required double[] ReceivedPattern { get; init; }

    /// <summary>Earning, and the occurrence of claims.</summary>
    public required double[] EarnedPattern { get; init; }

    /// <summary>Payments by development period, from the accident period.</summary>
    public required double[] ClaimPattern { get; init; }

    public required double RaRate { get; init; }

    /// <summary>For incurred claims; by default that of remaining cover.</summary>
    public double? RaRateLic { get; init; }

    public required double[] Rates { get; init; }

    public CurveType CurveType { get; init; }

    public FlowTiming PremiumTiming { get; init; }

    public FlowTiming ClaimTiming { get; init; } = FlowTiming.End;

    public RaBase RaBase { get; init; }

    public UnitBasis CsmUnits { get; init; }

    public UnitBasis PaaUnits { get; init; }

    /// <summary>
    /// The units provided in each period, such as contracts in force, for <see cref="UnitBasis.Stated"/>.
    /// </summary>
    public double[] CoverageUnits { get; init; } = [];

    public bool PaaAccretion { get; init; } = true;

    public bool PaaOnerousTest { get; init; } = true;

    /// <summary>The number of periods with a flow.</summary>
    public int Periods => Math.Max(ReceivedPattern.Length, EarnedPattern.Length + ClaimPattern.Length - 1);

    /// <summary>The period that holds the end of cover.</summary>
    public int CoverPeriods => Math.Max(1, Calendar.PeriodOf(CoverageEnd));

    /// <summary>Whether each contract covers one year or less (IFRS 17.53(b)).</summary>
    public bool HasShortCover => ContractMonths <= 12 || CoverageEnd <= Calendar.Inception.AddYears(1);

    /// <summary>Ultimate claims and claim expenses: P × LR × (1 + e).</summary>
    public double Outflows(double lossRatioShift = 0) =>
        Premium * Math.Max(0, LossRatio + lossRatioShift) * (1 + ExpenseRatio);

    /// <summary>The coverage units provided in each period. They are not discounted.</summary>
    public double[] Units(UnitBasis basis)
    {
        double Left(int p) =>
            p >= EarnedPattern.Length ? 0 : Math.Max(0, Calendar.YearsTo(CoverageEnd) - Calendar.Time(p));
        return basis switch
        {
            UnitBasis.Service => EarnedPattern,
            UnitBasis.Time => [.. Enumerable.Range(1, EarnedPattern.Length).Select(p => Left(p - 1) - Left(p))],
            _ => CoverageUnits,
        };
    }

    /// <summary>
    /// The same group with patterns that add to exactly 1, and no earning listed past the end of cover.
    /// </summary>
    public ContractGroup Rescaled() =>
        this with
        {
            ReceivedPattern = ReceivedPattern.Rescaled(),
            EarnedPattern = EarnedPattern[..CoverPeriods].Rescaled(),
            ClaimPattern = ClaimPattern.Rescaled(),
        };
}
