main = print ["a" .. "z"]
