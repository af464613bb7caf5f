## A button for each style, which fades to it. If the animator cannot run, it says why instead.
extends VBoxContainer

const FADE_SECONDS: float = 0.8

@export var animator: SaunterAnimator


func _ready() -> void:
	var group: ButtonGroup = ButtonGroup.new()
	var weights: Dictionary = animator.get_style_weights()
	for style: String in weights:
		var button: Button = Button.new()
		button.text = style
		button.toggle_mode = true
		button.button_group = group
		button.button_pressed = weights[style] > 0.5
		button.focus_mode = Control.FOCUS_NONE
		button.pressed.connect(animator.fade_to.bind(style, FADE_SECONDS))
		add_child(button)
	if animator.get_error():
		var label: Label = Label.new()
		label.text = animator.get_error()
		add_child(label)
