using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc;
using Projection.Modeling.Faults;
using Projection.Web.Live;

namespace Projection.Web.Api;

/// <param name="Next">The address of the next page, or null after the last.</param>
/// <param name="Version">The model version that the items are of, where they are of one.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next, int? Version);

/// <summary>The part of a list that a request asks for.</summary>
internal readonly record struct Paging(
    HttpRequest Request,
    [FromQuery(Name = "offset")] int? Offset,
    [FromQuery(Name = "limit")] int? Limit
)
{
    private const int UsualSize = 1000;

    public int Skip =>
        Offset < 0
            ? throw new InputException(new Location("offset"), $"{Offset} is negative", "Give 0 or more")
            : Offset ?? 0;

    public int Size =>
        Limit is < 1 or > Quotas.PageSize
            ? throw new InputException(
                new Location("limit"),
                $"{Limit} is out of range",
                $"Give from 1 to {Quotas.PageSize}"
            )
            : Limit ?? UsualSize;

    /// <param name="version">
    /// The next page is held to it, so that an edit between two pages cannot mix their figures.
    /// </param>
    public Page<T> Slice<T>(IEnumerable<T> all, int? version = null) => From(all.Skip(Skip), version);

    /// <param name="rest">The items from the offset on.</param>
    public Page<T> From<T>(IEnumerable<T> rest, int? version = null)
    {
        var items = rest.Take(Size + 1).ToList();
        if (items.Count <= Size)
        {
            return new(items, null, version);
        }

        var query = new QueryBuilder(
            Request.Query.Where(pair => pair.Key.ToLowerInvariant() is not ("offset" or "version"))
        )
        {
            { "offset", $"{(long)Skip + Size}" },
        };
        query.Add("version", version is null ? [] : (string[])[$"{version}"]);
        return new(items[..Size], Request.Path.Add(query.ToQueryString()), version);
    }
}
