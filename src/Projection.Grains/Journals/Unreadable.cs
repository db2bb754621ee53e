using Projection.Modeling.Faults;

namespace Projection.Grains.Journals;

/// <summary>The errors for a stored event that this release cannot take in. Such an event is never skipped.</summary>
internal static class Unreadable
{
    public static InputException Newer(string stream, StoredEvent stored) =>
        new(
            Location.Unknown,
            $"Event {stored.Version} of {stream} ({stored.Type}, version {stored.Schema}) comes from a newer release of Projection",
            "Update Projection"
        );

    public static IOException Damaged(string stream, StoredEvent stored, Exception cause) =>
        new(
            $"Event {stored.Version} of {stream} cannot be read ({cause.Message.TrimEnd('.')}). If a newer release wrote it, update Projection; otherwise restore the store from a backup."
        );
}
