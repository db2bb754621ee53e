using Projection.Modeling.Faults;

namespace Projection.Modeling.Models;

/// <summary>Where something was stated. All sources are equal: moving a line in a file changes no model.</summary>
internal readonly record struct Source(Location? Location)
{
    public Location Where => Location ?? Faults.Location.Unknown;

    public static implicit operator Source(Location location) => new(location);

    public bool Equals(Source other) => true;

    public override int GetHashCode() => 0;
}
