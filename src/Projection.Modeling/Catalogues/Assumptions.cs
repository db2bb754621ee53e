using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Catalogues;

/// <summary>The catalogue of assumptions.</summary>
internal static class Assumptions
{
    /// <summary>Users name their own allocation keys with this prefix.</summary>
    public const string KeyPrefix = "key_";

    /// <summary>In the order of <see cref="Input"/>.</summary>
    public static IReadOnlyList<Assumption> All { get; } =
    [.. Common().Concat(SegmentKinds.All.SelectMany(OfKind)).OrderBy(a => (int)a.Input)];

    private static Dictionary<string, Assumption> ByName { get; } = All.ToDictionary(a => Names.Fold(a.Name));

    public static Assumption ForInput(Input input) => All[(int)input];

    /// <summary>The assumption that a user's name stands for, or null.</summary>
    public static Assumption? Find(string name)
    {
        var folded = Names.Fold(name);
        return ByName.GetValueOrDefault(folded)
            ?? folded switch
            {
                _ when folded.StartsWith("key", StringComparison.Ordinal) => ForInput(Input.Key),
                _ when folded.StartsWith("namedloss", StringComparison.Ordinal) => ForInput(Input.NamedLoss),
                _ when folded.StartsWith("namedevent", StringComparison.Ordinal) => ForInput(Input.NamedEvent),
                _ => ByName.GetValueOrDefault(Names.Fold(OtherNames.InModel(name))),
            };
    }

    public static Assumption[] WithTrait(AssumptionTrait trait) => [.. All.Where(assumption => assumption.Has(trait))];

    /// <summary>The name under which a model stores what the user called <paramref name="name"/>, or null.</summary>
    public static string? StoredName(string name) =>
        Find(name) switch
        {
            { Input: Input.Key } when Names.Fold(name).Length > 3 => KeyPrefix + Names.Fold(name)[3..],
            { Input: Input.NamedLoss or Input.NamedEvent } named
                when Names.Fold(name)[Names.Fold(named.Name).Length..] is { Length: > 0 } own => $"{named.Name}_{own}",
            var assumption => assumption?.Name,
        };

    public static string Suggest(string name) => Names.Suggest(name, All.Select(a => a.Name), "docs/assumptions.md");

    private static IEnumerable<Assumption> Common() =>
        [
            .. Under("Premiums", Scope.Segment, PremiumAssumptions.Declare(), AssumptionTrait.MovesExpectedLosses),
            .. Under(
                "Exposure and pure premium",
                Scope.Segment,
                PurePremiumAssumptions.Declare(),
                AssumptionTrait.OfPurePremium | AssumptionTrait.MovesExpectedLosses
            ),
            .. Under("Claims", Scope.Segment, ClaimsAssumptions.Declare()),
            .. Under("Expenses, provisions and alignment", Scope.Segment, AccountAssumptions.Declare()),
            .. Under("Large claims, events and risk profiles", Scope.Segment, LossAssumptions.Declare()),
            .. Under("Treaties", Scope.Treaty, TreatyAssumptions.Declare()),
            .. Under("Entity", Scope.Entity, EntityAssumptions.Declare()),
            .. Under("Solvency", Scope.Entity, SolvencyAssumptions.Declare()),
            .. Under("Markets", Scope.Entity, MarketAssumptions.Declare()),
            .. Under("IFRS 17 contract groups", Scope.ContractGroup, ContractGroupAssumptions.Declare()),
        ];

    private static IEnumerable<Assumption> OfKind(SegmentKind kind) =>
        Under(kind.Topic, Scope.Segment, kind.DeclareAssumptions()).Select(a => a with { OwnKind = kind.Name });

    private static IEnumerable<Assumption> Under(
        string topic,
        Scope scope,
        Assumption[] declared,
        AssumptionTrait traits = AssumptionTrait.None
    ) =>
        declared.Select(a =>
            a with
            {
                Topic = topic,
                Scope = a.Scope == 0 ? scope : a.Scope,
                Traits = a.Traits | traits,
            }
        );
}
