using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>One entity's holding in another.</summary>
/// <param name="BookValue">In the owner's accounts and currency.</param>
internal sealed record Participation(
    string Owner,
    string Entity,
    double Share,
    double BookValue,
    bool IsConsolidated,
    Location Where
);

/// <summary>Who owns whom among a model's entities.</summary>
internal sealed class Ownership
{
    private readonly ILookup<string, Participation> byOwner;
    private readonly ILookup<string, Participation> byEntity;

    public Ownership(IReadOnlyList<TableRow> rows, Func<TableRow, string, string?> entityOf, FaultList faults)
    {
        var errors = faults.Errors.Count;
        var all = new List<Participation>();
        foreach (var row in rows)
        {
            var owner = entityOf(row, "owner");
            var entity = entityOf(row, "entity");
            var share = row.Number("share")!.Value;
            var book = row.Number("book_value")!.Value;
            if (share is not (> 0 and <= 1))
            {
                faults.Error(row.Where("share"), $"The share is {share}", "Give more than 0 and at most 100%");
            }
            else if (book < 0 || row.Number("method") is not (null or 1 or 2))
            {
                faults.Error(
                    row.Source.Where,
                    "The book value is negative, or the method is neither 1 nor 2",
                    "Correct it"
                );
            }
            else if (owner is not null && entity is not null)
            {
                all.Add(new(owner, entity, share, book, row.Number("method") != 2, row.Source.Where));
            }
        }

        byOwner = all.ToLookup(held => held.Owner);
        byEntity = all.ToLookup(held => held.Entity);
        var cleared = new HashSet<string>();
        if (!all.Exists(held => HasLoop([held], cleared, faults)))
        {
            Check(faults);
        }

        IsWhole = faults.Errors.Count == errors;
    }

    /// <summary>Whether every participation was read and none is circular.</summary>
    public bool IsWhole { get; }

    public IEnumerable<Participation> HeldBy(string owner) => byOwner[owner];

    /// <summary>Whether one entity holds shares in another, directly or through others.</summary>
    public bool Owns(string owner, string entity) =>
        IsWhole && byEntity[entity].Any(held => Names.Same(held.Owner, owner) || Owns(owner, held.Owner));

    public bool IsSubsidiary(string entity) => byEntity.Contains(entity);

    public bool IsConsolidated(string entity) => byEntity[entity].All(held => held.IsConsolidated);

    /// <summary>The group's share of an entity. One that no other owns is wholly in the group.</summary>
    public double Interest(string entity, Dictionary<string, double> known) =>
        known.TryGetValue(entity, out var interest)
            ? interest
            : known[entity] = IsSubsidiary(entity)
                ? Math.Min(1, byEntity[entity].Sum(held => held.Share * Interest(held.Owner, known)))
                : 1;

    private bool HasLoop(List<Participation> chain, HashSet<string> cleared, FaultList faults)
    {
        var last = chain[^1];
        if (chain.FindIndex(held => held.Owner == last.Entity) is >= 0 and var start)
        {
            var loop = string.Join(" → ", chain[start..].Select(held => held.Owner).Append(last.Entity));
            faults.Error(last.Where, $"Ownership is circular ({loop})", "Remove one of these participations");
            return true;
        }

        var found =
            !cleared.Contains(last.Entity)
            && byOwner[last.Entity].Any(next => HasLoop([.. chain, next], cleared, faults));
        cleared.Add(last.Entity);
        return found;
    }

    private void Check(FaultList faults)
    {
        foreach (var owners in byEntity)
        {
            var where = owners.Last().Where;
            if (owners.Sum(held => held.Share) is > 1 + 1e-9 and var total)
            {
                faults.Error(
                    where,
                    $"The shares held in {owners.Key} add to {total * 100:0.##}%",
                    "Bring them to 100% or less"
                );
            }
            else if (owners.DistinctBy(held => held.IsConsolidated).Count() > 1)
            {
                faults.Error(
                    where,
                    $"{owners.Key} is under method 1 for one owner and method 2 for another",
                    "Give it one method"
                );
            }
            else if (owners.FirstOrDefault(held => held.IsConsolidated && !IsConsolidated(held.Owner)) is { } below)
            {
                faults.Error(
                    below.Where,
                    $"{below.Entity} is under method 1, but its owner {below.Owner} is under method 2",
                    "Put it under method 2 too"
                );
            }
            else if (IsConsolidated(owners.Key) && owners.Sum(held => held.Share) <= 0.5)
            {
                faults.Warn(
                    where,
                    $"{owners.Key} is consolidated in full, though the group holds no more than half of it",
                    "Choose method 2 unless the group controls it"
                );
            }
        }
    }
}
