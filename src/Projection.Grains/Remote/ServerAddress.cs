using Projection.Modeling.Faults;

namespace Projection.Grains.Remote;

/// <summary>The servers of one store, and how a command deals with them.</summary>
/// <param name="Urls">The next is tried when one fails.</param>
internal sealed record ServerAddress(Uri[] Urls)
{
    public const string TokenVariable = "PROJECTION_TOKEN";

    /// <summary>How long the first call is tried.</summary>
    public TimeSpan FirstPatience { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How long a later call is tried without progress. A silo restarts within it.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>A server that sends no beat for this long is taken for lost.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>The text is not quoted, as it may hold a password.</summary>
    public static ServerAddress Parse(string written) =>
        new(
            Array.ConvertAll(written.Split(';', StringSplitOptions.TrimEntries), text =>
                Uri.TryCreate(text, UriKind.Absolute, out var url)
                && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
                    ? url
                    : throw new InputException(
                        new Location("--server"),
                        "this is not an http or https address without a path or a user",
                        $"Write it as http://localhost:5080, and put a token in {TokenVariable}"
                    )
            )
        );
}
