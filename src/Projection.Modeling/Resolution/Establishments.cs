using Projection.Actuarial.Plan;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Resolution;

/// <summary>Where an entity is established: as it states, or else as its currency suggests.</summary>
internal static class Establishments
{
    /// <summary>The Swiss franc is Liechtenstein's too, but far more often means Switzerland.</summary>
    private static readonly string[] EeaCurrencies =
    [
        "EUR",
        "BGN",
        "CZK",
        "DKK",
        "HRK",
        "HUF",
        "ISK",
        "NOK",
        "PLN",
        "RON",
        "SEK",
    ];

    public static bool IsInUnion(ResolvedNode entity, string currency)
    {
        var basis = entity.Basis.Final;
        return basis.Has(Input.Established)
            ? basis.Choice<Establishment>(Input.Established) == Establishment.Union
            : EeaCurrencies.Contains(currency);
    }

    /// <summary>
    /// Warns where a currency alone puts an entity outside the Union, and another's SCR depends on it.
    /// </summary>
    public static void WarnOfGuess(ResolvedNode entity, EntityTables tables, FaultList faults)
    {
        var isStated = entity.Basis.Final.Has(Input.Established);
        if (tables.IsHeldWithinModel && !isStated && !IsInUnion(entity, tables.Currency))
        {
            faults.Warn(
                entity.Node.Source.Where,
                $"{entity.Node.Path} is in {tables.Currency}, so it is taken as established outside the Union, and its shares and debt bear concentration risk in the entities that hold them",
                "State 'established: third_country' or 'established: union'"
            );
        }
    }
}
