namespace Projection.Actuarial.Plan;

// The values of the assumptions that name a method. A basis holds each as its position in the enumeration.

internal enum ReserveBasis
{
    Nominal,
    ConstantMoney,
}

internal enum IndexBase
{
    AccidentYear,
    Opening,
}

internal enum AcquisitionBase
{
    Written,
    NewBusiness,
}

internal enum EqualisationBase
{
    CurrentYear,
    FiveYearMean,
}

internal enum ComputedKey
{
    WrittenPremium,
    EarnedPremium,
    Policies,
    Claims,
    Provisions,
}

internal enum TreatyType
{
    QuotaShare,
    ExcessOfLoss,
    StopLoss,
    Rates,
    Surplus,
}

internal enum Layering
{
    Inuring,
    Stacked,
}

internal enum CapRule
{
    Capped,
    Truncated,
}

internal enum PremiumDate
{
    January,
    MidYear,
}

internal enum AfterCover
{
    None,
    Tail,
}

internal enum OperationalMethod
{
    Formula,
    Proportional,
}

internal enum FiledGaps
{
    RunOff,
    Lasting,
}

internal enum EquitySource
{
    Stated,
    Balance,
}

internal enum CessionBasis
{
    AccidentYear,
    AccountingYear,
}

internal enum CededReserveLimit
{
    Treaties,
    None,
}

internal enum OutsideEstate
{
    No,
    Yes,
}

internal enum RecoveryKey
{
    Claims,
    WrittenPremium,
    EarnedPremium,
}

internal enum StopLossUnit
{
    Ratio,
    Amount,
}

internal enum StopLossBase
{
    Incurred,
    Paid,
}

internal enum TaxLossRule
{
    CarriedForward,
    Lost,
}

internal enum RuleChoice
{
    ByDate,
    Of2015,
    Current,
    Of2027,
}

internal enum Undertaking
{
    Insurer,
    Reinsurer,
    CaptiveReinsurer,
    Holding,
}

/// <summary>Where an entity has its head office. The Union stands for the whole European Economic Area.</summary>
internal enum Establishment
{
    Union,
    ThirdCountry,
}

internal enum RiskMarginMethod
{
    Full,
    Drivers,
    Proportion,
    Duration,
    Percentage,
}
