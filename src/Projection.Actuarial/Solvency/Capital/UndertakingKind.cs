namespace Projection.Actuarial.Solvency.Capital;

/// <summary>
/// What sets the absolute floor of the MCR. <c>Liability</c> marks an authorisation for any of classes 10 to 15:
/// liability, credit, suretyship.
/// </summary>
internal enum UndertakingKind
{
    NonLife,
    NonLifeLiability,
    Life,
    Composite,
    CompositeLiability,
    Reinsurer,
    CaptiveReinsurer,
}

internal static class UndertakingKinds
{
    public static bool IsComposite(this UndertakingKind kind) =>
        kind is UndertakingKind.Composite or UndertakingKind.CompositeLiability;

    /// <summary>The key of the kind's amount in the rules. A composite owes the life amount as well.</summary>
    public static string FloorKey(this UndertakingKind kind) =>
        kind switch
        {
            UndertakingKind.NonLife or UndertakingKind.Composite => "non_life",
            UndertakingKind.NonLifeLiability or UndertakingKind.CompositeLiability => "non_life_liability",
            UndertakingKind.Life => "life",
            UndertakingKind.Reinsurer => "reinsurer",
            _ => "captive_reinsurer",
        };
}
