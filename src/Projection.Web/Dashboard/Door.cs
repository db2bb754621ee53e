using Microsoft.AspNetCore.Components.Authorization;
using Projection.Web.Access;
using Projection.Web.Live;

namespace Projection.Web.Dashboard;

/// <summary>Gives a page the desk of whoever opened its connection.</summary>
internal sealed class Door(Workspace workspace, AuthenticationStateProvider authentication)
{
    public async Task<Desk> DeskAsync() =>
        new(workspace, Visitor.FromUser((await authentication.GetAuthenticationStateAsync()).User)!);
}
