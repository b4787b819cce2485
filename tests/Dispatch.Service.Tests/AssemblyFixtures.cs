[assembly: AssemblyFixture(typeof(PostgresServer.SharedCleanup))]
