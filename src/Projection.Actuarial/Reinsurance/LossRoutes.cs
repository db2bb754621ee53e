namespace Projection.Actuarial.Reinsurance;

/// <summary>A segment or a treaty, by the place of its entity in the model and its own place there.</summary>
internal readonly record struct Place(int Entity, int Index);

/// <param name="Segments">The indices, in <see cref="LossRoutes.Segments"/>, of those that it covers.</param>
/// <param name="Transfers">For each of them, where its recoveries go; null if nowhere.</param>
internal sealed record TreatyRoute(Place Treaty, int[] Segments, Transfer[][]? Transfers);

/// <summary>How catastrophe losses reach an entity or a group from the segments that first bear them.</summary>
/// <param name="Segments">Its own, then those of others that cede to them.</param>
/// <param name="Borne">How many are its own.</param>
/// <param name="Treaties">In an order in which each follows all that feed it.</param>
internal sealed record LossRoutes(Place[] Segments, int Borne, TreatyRoute[] Treaties);
