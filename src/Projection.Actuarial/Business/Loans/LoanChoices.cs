namespace Projection.Actuarial.Business.Loans;

// The conventions that a user can choose for a book of loans. The first of each is the default.

internal enum PremiumBasis
{
    Outstanding,
    Initial,
}

internal enum PremiumWaiver
{
    Yes,
    No,
}

internal enum ClaimsExpenseBase
{
    Claims,
    Premiums,
}

internal enum ReserveHandling
{
    Loading,
    AnnualCharge,
}

internal enum DisabilityReserving
{
    Merged,
    ByState,
}

internal enum ShockScope
{
    Policy,
    Portfolio,
}

internal enum MassLapse
{
    Instant,
    FirstYearRate,
}

internal enum RecoveryShock
{
    Monthly,
    Cumulative,
}

internal enum OperationalBasis
{
    Regulation,
    ByCover,
}

internal enum ScrProjection
{
    Exact,
    Drivers,
}

internal enum CapitalAtRisk
{
    MidYear,
    MonthlyMean,
}
