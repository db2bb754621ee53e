namespace Projection.Actuarial.Solvency.Capital;

/// <summary>
/// A node of the standard formula's tree. <see cref="ScrAssembly"/> says how each follows from its parts.
/// </summary>
internal enum Charge
{
    Market,
    Interest,
    InterestUp,
    InterestDown,
    Equity,
    Property,
    Spread,
    Concentration,
    Currency,

    Default,
    DefaultType1,
    DefaultType2,

    Life,
    LifeMortality,
    LifeLongevity,
    LifeDisability,
    LifeExpense,
    LifeRevision,
    LifeLapse,
    LifeLapseUp,
    LifeLapseDown,
    LifeMassLapse,
    LifeCatastrophe,

    Health,
    HealthNslt,
    HealthPremiumReserve,
    HealthNsltLapse,
    HealthSlt,
    HealthMortality,
    HealthLongevity,
    HealthDisability,
    MedicalUp,
    MedicalDown,
    IncomeProtection,
    HealthExpense,
    HealthRevision,
    HealthSltLapse,
    HealthLapseUp,
    HealthLapseDown,
    HealthMassLapse,
    HealthCatastrophe,
    MassAccident,
    AccidentConcentration,
    Pandemic,

    NonLife,
    NonLifePremiumReserve,
    NonLifeLapse,
    NonLifeCatastrophe,
    Natural,
    Windstorm,
    Earthquake,
    Flood,
    Hail,
    Subsidence,
    NpProperty,
    ManMade,
    Motor,
    Marine,
    Vessel,
    Platform,
    Aviation,
    Fire,
    Liability,
    Credit,
    CreditDefault,
    CreditRecession,
    OtherCatastrophe,

    Intangible,
    Operational,

    /// <summary>Zero or negative.</summary>
    LacTechnicalProvisions,

    /// <summary>Zero or negative.</summary>
    LacDeferredTaxes,
}
