using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Projection.Modeling.Languages;

namespace Projection.Web.Serving;

/// <summary>
/// Gives the dashboard the language that the visitor switched to, or else the browser's. The API stays English.
/// </summary>
internal static class PageLanguage
{
    private const string Parameter = "language";
    private const string Cookie = "projection-language";

    /// <summary>A live page keeps the language of the request that opened its connection.</summary>
    public static async Task ChooseAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (request.Path.StartsWithSegments("/api"))
        {
            await next(context);
        }
        else if (HttpMethods.IsGet(request.Method) && Language.FromTag(request.Query[Parameter]) is { } chosen)
        {
            context.Response.Cookies.Append(
                Cookie,
                chosen.Code,
                new()
                {
                    HttpOnly = true,
                    Secure = request.IsHttps,
                    SameSite = SameSiteMode.Lax,
                    MaxAge = TimeSpan.FromDays(365),
                }
            );
            context.Response.Redirect(
                $"/{request.Path.ToUriComponent().TrimStart('/')}{new QueryBuilder(request.Query.Where(pair => !pair.Key.Equals(Parameter, StringComparison.OrdinalIgnoreCase)))}"
            );
        }
        else
        {
            var preferred = request
                .GetTypedHeaders()
                .AcceptLanguage.Where(tag => tag.Quality != 0)
                .OrderByDescending(tag => tag.Quality ?? 1)
                .Select(tag => tag.Value.Value);
            using var inLanguage = preferred
                .Prepend(request.Cookies[Cookie])
                .Select(Language.FromTag)
                .OfType<Language>()
                .FirstOrDefault(Language.English)
                .Use();
            await next(context);
        }
    }
}
