namespace Projection.Actuarial.Solvency.Rules;

/// <summary>
/// The non-life and health segments of Annex XIX. The first twelve include their proportional reinsurance.
/// </summary>
internal enum LineOfBusiness
{
    MedicalExpense,
    IncomeProtection,
    WorkersCompensation,
    MotorLiability,
    OtherMotor,
    MarineAviationTransport,
    FireProperty,
    GeneralLiability,
    CreditSuretyship,
    LegalExpenses,
    Assistance,
    Miscellaneous,
    NpCasualty,
    NpMarineAviationTransport,
    NpProperty,
    NpHealth,
}

internal static class LinesOfBusiness
{
    public const int Count = 16;

    /// <summary>
    /// Whether the line belongs to the health module (not similar to life) and not to the non-life one.
    /// </summary>
    public static bool IsHealth(this LineOfBusiness line) =>
        line is <= LineOfBusiness.WorkersCompensation or LineOfBusiness.NpHealth;
}
