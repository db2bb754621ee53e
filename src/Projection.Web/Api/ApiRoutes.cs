using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Projection.Web.Access;
using Projection.Web.Live;

namespace Projection.Web.Api;

/// <summary>Puts /api/v1 and its OpenAPI document together.</summary>
internal static class ApiRoutes
{
    public static void Add(IServiceCollection services)
    {
        services
            .AddHttpContextAccessor()
            .AddScoped(all => new Desk(
                all.GetRequiredService<Workspace>(),
                Visitor.FromUser(all.GetRequiredService<IHttpContextAccessor>().HttpContext!.User)!
            ));
        services.AddOpenApi(api =>
            api.AddDocumentTransformer(
                (document, _, _) =>
                {
                    document.Info = new() { Title = "Projection", Version = "v1" };
                    (document.Components ??= new()).SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
                    {
                        ["token"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
                    };
                    document.Security = [new() { [new("token", document)] = [] }, []];
                    return Task.CompletedTask;
                }
            )
        );
    }

    public static void Map(IEndpointRouteBuilder app)
    {
        var models = app.MapGroup("/api/v1/models").WithTags("models");
        Array.ForEach([400, 401, 403, 404, 422, 429], status => models.ProducesProblem(status));
        ModelRoutes.Map(models);
        ResultRoutes.Map(models);
        RunRoutes.Map(models);
        StudyRoutes.Map(models);
        app.MapOpenApi();
    }

    /// <summary>Refuses before a body is read: to get needs a viewer, and all else an editor.</summary>
    public static Task RequireRoleAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments("/api") && context.GetRouteValue("id") is string escaped)
        {
            // Routing unescapes all but the slash, which the id in a model's files may have.
            var id = escaped.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
            context.Request.RouteValues["id"] = id;
            context
                .RequestServices.GetRequiredService<Desk>()
                .Require(id, HttpMethods.IsGet(context.Request.Method) ? Role.Viewer : Role.Editor);
        }

        return next(context);
    }
}
