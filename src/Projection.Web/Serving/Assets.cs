using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace Projection.Web.Serving;

/// <summary>
/// The dashboard's scripts and styles. They are embedded, so the tool serves them from wherever it is installed.
/// </summary>
internal static class Assets
{
    public static void Map(IEndpointRouteBuilder app)
    {
        var assembly = typeof(Assets).Assembly;
        foreach (var name in assembly.GetManifestResourceNames())
        {
            using var resource = assembly.GetManifestResourceStream(name)!;
            var bytes = new byte[resource.Length];
            resource.ReadExactly(bytes);
            var type = name.EndsWith(".css", StringComparison.Ordinal) ? "text/css" : "text/javascript";
            var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(bytes))}\"");
            app.MapGet($"/assets/{name}", context =>
            {
                context.Response.Headers.CacheControl = "private, no-cache";
                return TypedResults.Bytes(bytes, $"{type}; charset=utf-8", entityTag: tag).ExecuteAsync(context);
            });
        }
    }
}
