using Projection.Grains.Postgres;

namespace Projection.Grains.Tests;

/// <summary>One PostgreSQL for a class of tests, with a new database for each.</summary>
public sealed class TestDatabases : IAsyncLifetime
{
    private int count;

    internal LocalCluster Server { get; } = new();

    public async ValueTask InitializeAsync() =>
        await (LocalCluster.IsPossible ? Server.DoAsync("start-database") : Task.CompletedTask);

    public ValueTask DisposeAsync() => Server.DisposeAsync();

    internal static void Execute(string store, string sql) => Scalar(store, sql);

    internal static object? Scalar(string store, string sql)
    {
        using var pool = PostgresAddress.Parse(store).Pool(1);
        using var command = pool.CreateCommand(sql);
        return command.ExecuteScalar();
    }

    /// <summary>Its address. Without PostgreSQL the calling test is skipped.</summary>
    internal string Create(string options = "")
    {
        Assert.SkipUnless(LocalCluster.IsPossible, LocalCluster.Lacking);
        var name = $"test{Interlocked.Increment(ref count)}";
        Execute(Server.Store(), $"CREATE DATABASE {name} TEMPLATE template0 {options}");
        return Server.Store(name);
    }
}
