## Bakes as the game starts, so that the walkers' paths follow any change to the level.
extends NavigationRegion3D


func _ready() -> void:
	bake_navigation_mesh(false)
