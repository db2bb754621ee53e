using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Modeling.Catalogues;

/// <summary>What drives a segment: its name, its traits and the assumptions that it reads.</summary>
internal abstract class SegmentKind
{
    private bool[]? used;

    /// <summary>As a model states it, and a journal stores it.</summary>
    public abstract string Name { get; }

    /// <summary>What a message calls its business, such as "loan insurance".</summary>
    public abstract string Business { get; }

    public abstract Branch Branch { get; }

    /// <summary>
    /// Whether its business is a ledger of premiums and claims by accident year. Only a ledger can be ceded to the
    /// entity's treaties, aligned on an income statement or drawn in a simulation.
    /// </summary>
    public virtual bool HasLedger => false;

    /// <summary>
    /// Whether it is reinsurance. Such a segment can take its business from a treaty of another entity.
    /// </summary>
    public virtual bool IsReinsurance => false;

    /// <summary>Whether IFRS 17 groups can be derived from it.</summary>
    public virtual bool HasContractGroups => false;

    /// <summary>Whether it is computed in batches, whose progress a run shows.</summary>
    public virtual bool WorksInBatches => false;

    /// <summary>For a kind without a ledger: why no treaty covers it, and what to state instead.</summary>
    public virtual (string Cause, string Mend) OwnCession =>
        ($"{Business} takes no treaty", "List other segments under 'covers'");

    /// <summary>The heading of its own assumptions in the manual and the dashboard.</summary>
    public virtual string Topic => Business;

    /// <summary>The assumptions that only this kind has.</summary>
    public virtual Assumption[] DeclareAssumptions() => [];

    public bool Uses(Assumption assumption)
    {
        used ??= [.. Assumptions.All.Select(each => each.OwnKind is null ? Borrows(each) : each.OwnKind == Name)];
        return used[(int)assumption.Input];
    }

    /// <summary>Whether a segment still states this when its business is another entity's cessions.</summary>
    public virtual bool UsesBesideCessions(Input input) => true;

    /// <summary>
    /// What a segment holds for an assumption that it does not use: nothing, or the default that leaves it at rest.
    /// </summary>
    public virtual bool KeepsDefaultOf(Assumption unused) => false;

    /// <summary>Its own default for an assumption, in place of the catalogue's. Null if it has none.</summary>
    /// <param name="takesTreaty">Whether the segment's business is another entity's cessions.</param>
    public virtual double[]? OwnDefault(Input input, bool takesTreaty) => null;

    public override string ToString() => Name;

    /// <summary>Whether it reads an assumption that belongs to no one kind.</summary>
    protected abstract bool Borrows(Assumption common);
}
