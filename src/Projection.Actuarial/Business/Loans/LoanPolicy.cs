namespace Projection.Actuarial.Business.Loans;

internal enum Sex : byte
{
    Male,
    Female,
}

/// <summary>What a policy's row says yes to.</summary>
[Flags]
internal enum PolicyTraits : byte
{
    None = 0,
    DeathCover = 1,
    DisabilityCover = 2,

    /// <summary>Pays the insured balance on an accidental death, besides any death cover.</summary>
    AccidentalCover = 4,
    UnemploymentCover = 8,
    Smoker = 16,
    Couple = 32,

    /// <summary>The row is not in force: it stands for future sales.</summary>
    NewBusiness = 64,
}

/// <summary>One insured borrower, or <see cref="Count"/> alike.</summary>
/// <param name="Age">In whole years at the valuation date. Birthdays fall on 1 January.</param>
/// <param name="ElapsedMonths">Since the loan began.</param>
internal readonly record struct LoanPolicy(Sex Sex, byte Age, short ElapsedMonths, Loan Loan)
{
    public const int OldestAge = 120;

    public double Count { get; init; } = 1;

    public double InsuredShare { get; init; } = 1;

    /// <summary>Raises both mortality and the death premium.</summary>
    public double MortalityLoading { get; init; }

    public double DeathTariffFactor { get; init; } = 1;

    public double DisabilityTariffFactor { get; init; } = 1;

    public short DeductibleDays { get; init; } = 90;

    /// <summary>For a claim in payment at the valuation date, how long the borrower has been off work.</summary>
    public short? DisabledMonths { get; init; }

    public PolicyTraits Traits { get; init; } = PolicyTraits.DeathCover;

    /// <summary>A class number that the rating factors refer to.</summary>
    public byte Occupation { get; init; }

    public int RemainingMonths => Math.Max(0, Loan.TermMonths - ElapsedMonths);

    public bool Has(PolicyTraits trait) => (Traits & trait) != 0;

    /// <summary>The months of cover left under an age limit.</summary>
    public int MonthsBefore(int ageLimit) => Math.Clamp(12 * (ageLimit - Age), 0, RemainingMonths);
}
