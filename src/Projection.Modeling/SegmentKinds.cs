using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Kinds.Accepted;
using Projection.Modeling.Kinds.Direct;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Resolution;

namespace Projection.Modeling;

/// <summary>The list of the kinds of segment. Nothing else in the model's resolution names one.</summary>
internal static class SegmentKinds
{
    private static readonly Lock Registering = new();

    private static volatile SegmentRules[] known = [DirectKind.Instance, LoanKind.Instance, AcceptedKind.Instance];

    public static IReadOnlyList<SegmentRules> All => known;

    /// <summary>The kind of a segment that states none.</summary>
    public static SegmentRules Default => known[0];

    /// <summary>
    /// Adds a kind that is declared outside the product. It can use the assumptions of the catalogue, and adds none.
    /// </summary>
    public static void Register(SegmentRules kind)
    {
        lock (Registering)
        {
            known = Find(kind.Name) is null
                ? [.. known, kind]
                : throw new ArgumentException($"There is already a kind '{kind.Name}'.", nameof(kind));
        }
    }

    /// <summary>The kind that a user's name stands for, or null.</summary>
    public static SegmentRules? Find(string name) => Array.Find(known, kind => Names.Same(kind.Name, name));

    /// <param name="name">As a node holds it: exact, and empty for the default.</param>
    public static SegmentRules Named(string name)
    {
        foreach (var kind in known)
        {
            if (name.Length == 0 || kind.Name == name)
            {
                return kind;
            }
        }

        throw new InvalidOperationException($"The kind of segment '{name}' is not registered.");
    }

    /// <summary>The names of the kinds that have a trait, for a message.</summary>
    public static string NamesOf(Func<SegmentKind, bool> hasTrait) =>
        string.Join(" or ", known.Where(kind => hasTrait(kind)).Select(kind => kind.Name));

    /// <summary>The same in words.</summary>
    public static string BusinessOf(Func<SegmentKind, bool> hasTrait) =>
        string.Join(" or ", known.Where(kind => hasTrait(kind)).Select(kind => kind.Business));
}
