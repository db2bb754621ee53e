using Projection.Grains.Client;

namespace Projection.Grains.Remote;

/// <summary>The models of a running server. Nothing is sent until one is asked for.</summary>
/// <param name="say">Tells the user why a command waits.</param>
/// <param name="cancellation">The command's.</param>
internal sealed class RemoteStore(
    ServerAddress address,
    string? token,
    Action<string> say,
    CancellationToken cancellation
) : IStore
{
    private readonly Connection connection = new(address, token, say);
    private Task<Greeting>? greeting;

    /// <summary>The first call, which finds a wrong address, token or build within seconds.</summary>
    public Task<Greeting> GreetAsync()
    {
        return greeting ??= AskAsync();

        async Task<Greeting> AskAsync() =>
            (Greeting)(await connection.CallAsync(Call.Greet, "", () => new(), null, cancellation))[0]!;
    }

    public async Task<IModelClient> ModelAsync(string id)
    {
        await GreetAsync();
        return new RemoteModel(connection, id, cancellation);
    }

    public async Task<string[]> ModelsAsync() => (await GreetAsync()).Models;

    public ValueTask DisposeAsync()
    {
        connection.Dispose();
        return default;
    }
}
