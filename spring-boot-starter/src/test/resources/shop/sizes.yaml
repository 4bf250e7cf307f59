enums: {Size: [small, large]}
structs: {Box: {size: Size, tags: list<string>}}
