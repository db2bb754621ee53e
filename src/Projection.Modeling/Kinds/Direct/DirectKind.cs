using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Kinds.Direct;

/// <summary>
/// Non-life and health insurance, driven by policies and tariffs, and by loss ratios or pure premiums.
/// </summary>
internal sealed class DirectKind : LedgerKind
{
    public static DirectKind Instance { get; } = new();

    public override string Name => "direct";

    public override string Business => "direct business";

    public override bool HasContractGroups => true;

    protected override string PremiumDrivers => "opening_policies and opening_average_premium";

    public override void WarnOfOpening(
        IReadOnlyList<ResolvedNode> segments,
        StatedAssumptions stated,
        FaultList faults
    ) => OpeningProvisions.Warn([.. segments], stated, faults);

    protected override bool Borrows(Assumption common) => true;
}
